"use client";

import { useMutation } from "@tanstack/react-query";
import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import {
  type Abi,
  type AbiFunction,
  type Address,
  decodeFunctionResult,
  encodeFunctionData,
  stringify,
  toFunctionSelector,
} from "viem";
import { call } from "viem/actions";
import { useConfig, useConnection } from "wagmi";
import { useArguments } from "@/components/contracts/arguments/use-arguments.tsx";
import { Button } from "@/components/ui/button.tsx";
import { FormFooter } from "@/components/ui/form.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import { type MinedTransaction, useTransaction } from "@/components/web3/use-transaction.ts";
import { explainFailure } from "@/lib/protocol/chain/explain-failure.ts";

export type ContractRef = { chainId: number; address: Address };

/** `abi` is the whole ABI, which is needed to decode reverts. */
type Props = ContractRef & { abi: Abi; item: AbiFunction };

export const isRead = ({ stateMutability }: AbiFunction): boolean =>
  stateMutability === "view" || stateMutability === "pure";

/** Lists the functions by name, without duplicates. Each row expands to the function's form. */
export function FunctionList({
  functions,
  ...target
}: Omit<Props, "item"> & { functions: AbiFunction[] }): ReactNode {
  const bySelector = [...new Map(functions.map((item) => [toFunctionSelector(item), item]))];
  return (
    <div className="divide-y">
      {bySelector
        .sort(([, a], [, b]) => a.name.localeCompare(b.name))
        .map(([selector, item]) => (
          <FunctionRow key={selector} {...target} item={item} />
        ))}
    </div>
  );
}

function FunctionRow(props: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const { item } = props;
  return (
    <details className="group" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="flex cursor-pointer list-none items-center gap-2 px-5 py-2.5 font-mono text-[13px] -outline-offset-2 hover:bg-sunken">
        <ChevronRight className="size-4 shrink-0 text-muted transition group-open:rotate-90" />
        <span className="truncate">
          <span className="font-medium">{item.name}</span>
          <span className="text-muted">({item.inputs.map(({ name, type }) => name || type).join(", ")})</span>
        </span>
      </summary>
      {open && (
        <div className="flex max-w-2xl flex-col gap-4 px-5 pt-2 pb-5 sm:pl-11">
          {isRead(item) ? <ReadForm {...props} /> : <WriteForm {...props} />}
        </div>
      )}
    </details>
  );
}

function ReadForm({ chainId, address, abi, item }: Props): ReactNode {
  const { fields, read } = useArguments(chainId, item);
  const client = useConfig().getClient({ chainId });
  const account = useConnection().address;
  const { mutate, data, error, isPending } = useMutation({
    async mutationFn(args: unknown[]): Promise<string> {
      const reply = await call(client, {
        account,
        to: address,
        data: encodeFunctionData({ abi: [item], args }),
      });
      const result: unknown = decodeFunctionResult({ abi: [item], data: reply.data ?? "0x" });
      return typeof result === "object" ? stringify(result, null, 2) : String(result ?? "");
    },
  });
  function callFunction(): void {
    const given = read();
    if (given) mutate(given.args);
  }
  return (
    <>
      {fields}
      {error && <Notice tone="bad">{explainFailure(error, abi)}</Notice>}
      {data !== undefined && (
        <output className="wrap-anywhere whitespace-pre-wrap rounded-lg bg-sunken px-3.5 py-2.5 font-mono text-[13px]">
          {data || "(empty)"}
        </output>
      )}
      <FormFooter>
        <Button busy={isPending} onClick={callFunction}>
          Read
        </Button>
      </FormFooter>
    </>
  );
}

function WriteForm({ chainId, address, abi, item }: Props): ReactNode {
  const { fields, read } = useArguments(chainId, item);
  const transaction = useTransaction();
  const [mined, onMined] = useState<MinedTransaction>();
  function send(): void {
    const given = read();
    onMined(undefined);
    if (given)
      transaction.send({
        chainId,
        onMined,
        calls: () => [
          {
            to: address,
            abi,
            value: given.value,
            data: encodeFunctionData({ abi: [item], args: given.args }),
          },
        ],
      });
  }
  return (
    <>
      {fields}
      <TransactionNotice transaction={transaction} />
      {mined && (
        <Notice tone="good">
          Done, in <OnChain chainId={chainId} value={mined.transactionHash} />
        </Notice>
      )}
      <FormFooter note="It is simulated first. Once sent, it cannot be undone.">
        <TransactionButton transaction={transaction} onClick={send}>
          Send
        </TransactionButton>
      </FormFooter>
    </>
  );
}
