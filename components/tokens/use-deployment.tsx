"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useApiWrite } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { Button } from "@/components/ui/button.tsx";
import { FormFooter } from "@/components/ui/form.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { TransactionButton } from "@/components/wallet/transaction-button.tsx";
import { TransactionNotice } from "@/components/wallet/transaction-notice.tsx";
import { type Job, useTransaction } from "@/components/wallet/use-transaction.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";

/** Deploys a token, has the server follow it, and opens its page. `footer` is the end of the form. */
export function useDeployment(
  chainId: number,
  label: string,
): { deploy(calls: Job["calls"]): void; footer: ReactNode } {
  const router = useRouter();
  const chain = useChain(chainId);
  const transaction = useTransaction();
  const register = useApiWrite("POST /api/v1/tokens", (token) => router.push(tokenPath(token)));

  const onMined: Job["onMined"] = ({ contractAddress, blockNumber }) =>
    register.mutate({ body: { chainId, address: contractAddress ?? "", fromBlock: Number(blockNumber) } });

  const footer = (
    <>
      <TransactionNotice transaction={transaction} />
      {register.error && (
        <Notice
          tone="bad"
          action={<Button onClick={() => register.mutate(register.variables)}>Add it again</Button>}
        >
          {`It is deployed at ${register.variables.body?.address}, but was not added here. ${register.error.message}`}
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
