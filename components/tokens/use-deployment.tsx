"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { request } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { Button } from "@/components/ui/button.tsx";
import { FormFooter } from "@/components/ui/form.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import { type TransactionJob, useTransaction } from "@/components/web3/use-transaction.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";

type Deployed = { chainId: number; address: Address; fromBlock: number };

/** Tells the server of a new contract, and gives the path of its page. */
export type Register = (deployed: Deployed) => Promise<string>;

const registerToken: Register = async (body) => tokenPath(await request("POST /api/v1/tokens", { body }));

/** Deploys a contract, registers it, and opens its page. `footer` is the end of the form. */
export function useDeployment(
  chainId: number,
  label: string,
  mutationFn = registerToken,
): { deploy(calls: TransactionJob["calls"]): void; footer: ReactNode } {
  const router = useRouter();
  const chain = useChain(chainId);
  const transaction = useTransaction();
  const register = useMutation({ mutationFn, onSuccess: (path) => router.push(path) });

  const onMined: TransactionJob["onMined"] = ({ contractAddress, blockNumber }) =>
    register.mutate({ chainId, address: contractAddress as Address, fromBlock: Number(blockNumber) });

  const footer = (
    <>
      <TransactionNotice transaction={transaction} />
      {register.error && (
        <Notice
          tone="bad"
          action={<Button onClick={() => register.mutate(register.variables)}>Add it again</Button>}
        >
          {`It is deployed at ${register.variables.address}, but was not added here. ${register.error.message}`}
        </Notice>
      )}
      <FormFooter note={`One transaction on ${chain.name}, paid for by your wallet.`}>
        <TransactionButton type="submit" transaction={transaction} disabled={!register.isIdle}>
          {label}
        </TransactionButton>
      </FormFooter>
    </>
  );
  return { deploy: (calls) => transaction.send({ chainId, calls, onMined }), footer };
}
