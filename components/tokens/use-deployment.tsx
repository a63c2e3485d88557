"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { useChain } from "@/components/data/settings.ts";
import { Button } from "@/components/ui/button.tsx";
import { FormFooter } from "@/components/ui/form.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { type FollowUp, runFollowUp } from "@/components/web3/follow-ups.ts";
import { type Executed, toExecuted } from "@/components/web3/stored-transactions.ts";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { useUser } from "@/components/web3/use-user.ts";
import type { Call } from "@/lib/sdk/transactions/send-call.ts";

type Deployment = {
  /** `toCall` is given the contract's owner: `owner` if the form names one, and otherwise the wallet. */
  deploy(toCall: (owner: Address) => Call | Promise<Call>, owner?: Address): void;
  /** The end of the form. */
  footer: ReactNode;
};

/** Deploys a contract, tells the server of it, and opens its page. */
export function useDeployment(
  chainId: number,
  label: string,
  followUp: FollowUp = { kind: "addToken" },
): Deployment {
  const [router, chain, user, transaction] = [useRouter(), useChain(chainId), useUser(), useTransaction()];
  const [leftToOwner, setLeftToOwner] = useState<Address>();
  const register = useMutation({
    mutationFn: (deployed: Executed & { chainId: number }) =>
      runFollowUp(followUp, deployed.chainId, deployed),
    onSuccess: (path) => router.push(path),
  });

  const deploy: Deployment["deploy"] = (toCall, owner) => {
    // The server takes a token only from an operator or from the token's owner.
    const mayRegister = followUp.kind !== "addToken" || !owner || user?.isOperator || owner === user?.address;
    transaction.send({
      chainId,
      label,
      calls: async ({ account }) => [await toCall(owner ?? account)],
      followUp: () => (mayRegister ? followUp : undefined),
      onMined(mined) {
        const deployed = { ...toExecuted(mined), chainId };
        if (mayRegister) register.mutate(deployed);
        else setLeftToOwner(deployed.contractAddress);
      },
    });
  };

  const footer = (
    <>
      <TransactionNotice transaction={transaction} />
      {leftToOwner && (
        <Notice tone="good">
          {`It is deployed at ${leftToOwner}. To manage it here, its owner or an operator must import that address.`}
        </Notice>
      )}
      {register.error && (
        <Notice
          tone="bad"
          action={<Button onClick={() => register.mutate(register.variables)}>Add it again</Button>}
        >
          {`It is deployed at ${register.variables.contractAddress}, but was not added here. ${register.error.message}`}
        </Notice>
      )}
      <FormFooter note={`One transaction on ${chain.name}, paid for by your wallet.`}>
        <TransactionButton
          type="submit"
          transaction={transaction}
          disabled={!register.isIdle || Boolean(leftToOwner)}
        >
          {label}
        </TransactionButton>
      </FormFooter>
    </>
  );
  return { deploy, footer };
}
