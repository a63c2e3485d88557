"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { Abi, AbiFunction, Address, Hex } from "viem";
import { readContract } from "viem/actions";
import { useConfig } from "wagmi";
import { useArguments } from "@/components/contracts/arguments/use-arguments.tsx";
import type { ContractRef } from "@/components/contracts/function-list.tsx";
import { SaveAbiDialog } from "@/components/contracts/save-abi-dialog.tsx";
import { useApi } from "@/components/data/api.ts";
import { Button } from "@/components/ui/button.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { FormFooter } from "@/components/ui/form.tsx";
import { Input, Select } from "@/components/ui/input.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { functionsOf } from "@/lib/protocol/abi/read-abi.ts";
import { readAddress } from "@/lib/protocol/address.ts";
import { findConflicts, installCalls } from "@/lib/sdk/modules/cores.ts";
import { listedAt, moduleCatalogue } from "@/lib/sdk/modules/module-catalogue.ts";

type Props = ContractRef & { abi: Abi };

export function InstallDialog(core: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const [chosen, choose] = useState<string>(moduleCatalogue.vouchers.address);
  const [typed, setTyped] = useState("");
  const { address, problem } = readAddress(chosen || typed.trim());
  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      trigger={
        <Button size="small" variant="primary">
          Install a module
        </Button>
      }
      title="Install a module"
      description="It gets full power over the core. Install only code that you trust."
    >
      <div className="flex flex-col gap-4">
        <Select aria-label="Module" value={chosen} onChange={({ target }) => choose(target.value)}>
          {Object.values(moduleCatalogue).map(({ name, address }) => (
            <option key={address} value={address}>
              {name}
            </option>
          ))}
          <option value="">Another, by its address…</option>
        </Select>
        {!chosen && (
          <Input
            aria-label="Module address"
            placeholder="0x…"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        )}
        {address ? (
          <Candidate key={address} core={core} module={address} onDone={() => setOpen(false)} />
        ) : (
          typed && <Notice tone="bad">{problem}</Notice>
        )}
      </div>
    </Dialog>
  );
}

type CandidateProps = { core: Props; module: Address; onDone(): void };

function Candidate(props: CandidateProps): ReactNode {
  const {
    core: { chainId, address, abi },
    module,
  } = props;
  const client = useConfig().getClient({ chainId });
  const listed = listedAt(module);
  const saved = useApi(
    "GET /api/v1/contracts/:address",
    { params: { address: module }, query: { chainId } },
    { enabled: !listed },
  ).data?.contract;
  const known = [...abi, ...(saved?.abi ?? [])];
  const { data: conflicts, error } = useQuery({
    queryKey: ["conflicts", chainId, address, module],
    queryFn: () => findConflicts(client, address, module, known),
    gcTime: 0,
  });
  // By thirdweb's convention, this function's arguments are the module's settings.
  const encoder = functionsOf(saved?.abi ?? []).find(({ name }) => name === "encodeBytesOnInstall");
  return (
    <>
      <div className="flex items-center justify-between gap-3 text-muted">
        {listed?.summary ?? saved?.name ?? "With its ABI, its settings get a form."}
        {!listed && <SaveAbiDialog chainId={chainId} address={module} name={saved?.name} />}
      </div>
      <ErrorNotice error={error} />
      {conflicts && (
        <Notice tone={conflicts.length > 0 ? "bad" : "good"}>
          {conflicts.join(" ") || "It conflicts with nothing here."}
        </Notice>
      )}
      <Settings
        key={encoder?.name}
        {...props}
        encoder={encoder}
        isBlocked={!error && conflicts?.length !== 0}
      />
    </>
  );
}

const RAW_INSTALL_INPUTS = [{ name: "dataForOnInstall", type: "bytes" }];

function Settings({
  core: { chainId, address },
  module,
  encoder,
  isBlocked,
  onDone,
}: CandidateProps & { encoder?: AbiFunction; isBlocked: boolean }): ReactNode {
  const { fields, read } = useArguments(
    chainId,
    encoder ?? { inputs: listedAt(module) ? [] : RAW_INSTALL_INPUTS, stateMutability: "pure" },
  );
  const transaction = useTransaction();

  function install(): void {
    const args = read()?.args;
    if (!args) return;
    transaction.send({
      chainId,
      async calls({ reader }) {
        const data = encoder
          ? await readContract(reader, { address: module, abi: [encoder], functionName: encoder.name, args })
          : args[0];
        return installCalls(reader, address, module, data as Hex | undefined);
      },
      onMined() {
        toast.success("The module is installed");
        onDone();
      },
    });
  }
  return (
    <>
      {fields}
      <TransactionNotice transaction={transaction} />
      <FormFooter>
        <TransactionButton transaction={transaction} disabled={isBlocked} onClick={install}>
          Install module
        </TransactionButton>
      </FormFooter>
    </>
  );
}
