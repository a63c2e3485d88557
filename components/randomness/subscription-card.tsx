"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { useChain } from "@/components/data/settings.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CopyButton } from "@/components/ui/copy-button.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { AddressField } from "@/components/ui/fields.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { recipient } from "@/lib/protocol/api/core/fields.ts";
import { cancelSubscriptionCall } from "@/lib/sdk/randomness/subscription-calls.ts";
import { FundDialog } from "./fund-dialog.tsx";
import { FundingNotice } from "./funding-notice.tsx";
import { type SubscriptionProps, subscriptionLabel, useOwns } from "./use-randomness.ts";

export function SubscriptionCard({ coordinator, subscription }: SubscriptionProps): ReactNode {
  const { chainId, kind } = coordinator;
  const { id, owner, balance, linkBalance, waiting } = subscription;
  const isOwner = useOwns(subscription);
  const actions = (
    <>
      {isOwner && kind === "chainlink" && (
        <CancelDialog coordinator={coordinator} subscription={subscription} />
      )}
      <FundDialog coordinator={coordinator} id={id} isUrgent={balance === "0" && linkBalance === "0"} />
    </>
  );
  return (
    <Card
      title={subscriptionLabel(id)}
      description="It pays for the requests of its consumers."
      actions={actions}
    >
      {waiting.map((funding) => (
        <FundingNotice
          key={funding.payment}
          lead="A request is waiting."
          funding={funding}
          coordinator={coordinator}
        />
      ))}
      <Facts
        facts={{
          Id: (
            <span className="-my-1 inline-flex items-center gap-0.5">
              {id} <CopyButton text={id} what="id" />
            </span>
          ),
          Owner: isOwner ? null : <OnChain chainId={chainId} value={owner} />,
          Balance: <Balances coordinator={coordinator} subscription={subscription} />,
        }}
      />
    </Card>
  );
}

function Balances({ coordinator, subscription }: SubscriptionProps): ReactNode {
  const coin = useChain(coordinator.chainId).nativeCurrency;
  return (
    <span className="flex flex-wrap justify-end gap-x-4">
      <Amount value={subscription.balance} symbol={coin.symbol} />
      {coordinator.link && <Amount value={subscription.linkBalance} symbol="LINK" />}
    </span>
  );
}

function CancelDialog({ coordinator, subscription }: SubscriptionProps): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Cancel subscription</Button>}
      title="Cancel the subscription"
      description="Its balance is paid out, and it cannot be reopened. Consumers that were deployed with it can never ask for words again."
      chainId={coordinator.chainId}
      schema={z.object({ to: recipient })}
      defaults={{ to: subscription.owner }}
      toCall={async ({ to }, { reader }) => [
        await cancelSubscriptionCall(reader, { coordinator, id: BigInt(subscription.id) }, to),
      ]}
      submit="Cancel for ever"
      done="The subscription is cancelled"
      danger
    >
      <Facts facts={{ Balance: <Balances coordinator={coordinator} subscription={subscription} /> }} />
      <AddressField name="to" label="Send the balance to" />
    </TransactionDialog>
  );
}
