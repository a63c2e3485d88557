"use client";

import type { ReactNode } from "react";
import { request } from "@/components/data/api.ts";
import { TransactionButton } from "@/components/wallet/transaction-button.tsx";
import { TransactionNotice } from "@/components/wallet/transaction-notice.tsx";
import { useTransaction } from "@/components/wallet/use-transaction.ts";
import { planTotems, type TotemsAddresses } from "@/lib/sdk/deploy-totems.ts";

export function DeployHub({ chainId }: { chainId: number }): ReactNode {
  const transaction = useTransaction();

  function deploy(): void {
    let addresses: TotemsAddresses;
    const register = (): Promise<unknown> =>
      request("POST /api/v1/totem-hub", { body: { chainId, addresses } });
    transaction.send({
      chainId,
      async calls({ reader, account }) {
        const plan = await planTotems(reader, account);
        addresses = plan.addresses;
        if (plan.calls.length === 0) await register();
        return plan.calls;
      },
      onMined: register,
    });
  }

  return (
    <div className="flex flex-col items-center gap-3">
      <TransactionNotice transaction={transaction} />
      <TransactionButton transaction={transaction} onClick={deploy}>
        Deploy the hub
      </TransactionButton>
    </div>
  );
}
