"use client";

import type { ReactNode } from "react";
import { erc20Abi } from "viem";
import { useConnection, useReadContract } from "wagmi";
import { Notice } from "@/components/ui/notice.tsx";
import { MainAction } from "@/components/web3/main-action.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { parseAmount } from "@/lib/protocol/amount.ts";
import type { Paywall } from "@/lib/protocol/api/payments.ts";
import { PERMIT2 } from "@/lib/protocol/x402/permit2.ts";
import { approvePermit2Calls } from "@/lib/sdk/payments/approve-permit2.ts";

/** True once the connected wallet is known to need an approval of Permit2 before it can pay. */
export function useNeedsApproval({ chainId, asset, price, transferMethod }: Paywall): boolean {
  const owner = useConnection().address;
  const { data: allowance } = useReadContract({
    chainId,
    address: asset.address,
    abi: erc20Abi,
    functionName: "allowance",
    args: owner && [owner, PERMIT2],
    query: { enabled: Boolean(owner) && transferMethod === "permit2", refetchInterval: 5_000 },
  });
  return allowance !== undefined && allowance < parseAmount(price, asset);
}

export function ApprovePermit2({ paywall: { chainId, asset } }: { paywall: Paywall }): ReactNode {
  const transaction = useTransaction();
  const approve = (): void =>
    transaction.send({
      chainId,
      calls: ({ reader, account }) => approvePermit2Calls(reader, asset.address, account),
    });
  return (
    <>
      <Notice>
        <p className="font-medium">First, a one-time approval</p>
        <p className="mt-1">
          {asset.symbol} is paid through Uniswap's Permit2 contract. Your wallet will show an approval with no
          limit, but Permit2 moves only what you later sign for.
        </p>
      </Notice>
      <MainAction
        transaction={transaction}
        onClick={approve}
        note="This step costs gas, and pays nothing yet. Payments after it need only a signature."
      >
        Approve {asset.symbol}
      </MainAction>
    </>
  );
}
