"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useApi } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { MainAction } from "@/components/web3/main-action.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { useUser } from "@/components/web3/use-user.ts";
import type { Voucher } from "@/lib/protocol/api/vouchers.ts";
import { crossingPath } from "@/lib/protocol/paths.ts";
import { crossingCalls, voucherCrossing } from "@/lib/sdk/bridge/bridge-calls.ts";

/** Offers to pay a voucher's price from the other chain, where the bridge carries its currency. */
export function PayViaBridge({ voucher }: { voucher: Voucher }): ReactNode {
  const router = useRouter();
  const transaction = useTransaction();
  const user = useUser();
  const bridge = useApi("GET /api/v1/bridge", {}, { enabled: Boolean(user) }).data?.bridge;
  const crossing = bridge && voucherCrossing(bridge, voucher);
  const { id: chainId, name } = useChain(crossing?.chainId);
  if (!bridge || !crossing || !user) return null;
  return (
    <MainAction
      variant="secondary"
      transaction={transaction}
      note={`It sends ${crossing.amount} ${crossing.symbol} over the bridge, and refunds you if the voucher has expired by then.`}
      onClick={() =>
        transaction.send({
          chainId,
          calls: ({ reader, account }) => crossingCalls(reader, bridge, chainId, account, crossing),
          followUp: ({ isLast }) => (isLast ? { kind: "trackCrossing" } : undefined),
          onMined: ({ transactionHash }) => router.push(crossingPath(transactionHash)),
        })
      }
    >
      Pay on {name}
    </MainAction>
  );
}
