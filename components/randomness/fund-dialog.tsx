"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { useChain } from "@/components/data/settings.ts";
import { Button } from "@/components/ui/button.tsx";
import { AmountField } from "@/components/ui/fields.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { positiveAmount } from "@/lib/protocol/api/core/fields.ts";
import { type Coordinator, type Payment, payment } from "@/lib/protocol/api/randomness.ts";
import { fundSubscriptionCall } from "@/lib/sdk/randomness/subscription-calls.ts";
import { PaymentField } from "./payment-field.tsx";

type Props = {
  coordinator: Coordinator;
  id: string;
  label?: string;
  isUrgent?: boolean;
  /** What the form starts with. */
  suggested?: { payment: Payment; amount: string };
};

export function FundDialog({ coordinator, id, label = "Fund", isUrgent, suggested }: Props): ReactNode {
  const coin = useChain(coordinator.chainId).nativeCurrency;
  const descriptions: Record<Coordinator["kind"], string> = {
    countersign: `Each request costs ${coordinator.drawCost.coin} ${coin.symbol}. What you put in cannot be taken back.`,
    chainlink:
      "A request waits until the balance covers its highest possible cost, and is then billed only what it used. The subscription's owner gets the rest back by cancelling it.",
  };
  return (
    <TransactionDialog
      trigger={
        <Button size="small" variant={isUrgent ? "primary" : "secondary"}>
          {label}
        </Button>
      }
      title="Fund the subscription"
      description={descriptions[coordinator.kind]}
      chainId={coordinator.chainId}
      schema={z.object({ amount: positiveAmount, payment })}
      defaults={suggested ?? { payment: "coin" }}
      toCall={async (values, { reader, account }) => [
        await fundSubscriptionCall(
          reader,
          { coordinator, id: BigInt(id) },
          { ...values, payer: account, coin },
        ),
      ]}
      submit="Add funds"
      done="The subscription is funded"
    >
      <PaymentField coordinator={coordinator} label="Currency" />
      <FundAmount coinSymbol={coin.symbol} />
    </TransactionDialog>
  );
}

function FundAmount({ coinSymbol }: { coinSymbol: string }): ReactNode {
  const isLink = useWatch({ name: "payment" }) === "link";
  return <AmountField name="amount" label="Amount" suffix={isLink ? "LINK" : coinSymbol} />;
}
