"use client";

import { Dices } from "lucide-react";
import { type ReactNode, useState } from "react";
import { z } from "zod";
import { useChain } from "@/components/data/settings.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CopyButton } from "@/components/ui/copy-button.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { AmountField } from "@/components/ui/fields.tsx";
import { Select } from "@/components/ui/input.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { parseAmount } from "@/lib/protocol/amount.ts";
import { positiveAmount } from "@/lib/protocol/api/core/fields.ts";
import type { Coordinator } from "@/lib/protocol/api/randomness.ts";
import { vrfCoordinatorAbi as abi } from "@/lib/protocol/generated/vrf-coordinator.abi.ts";
import { contractCall } from "@/lib/sdk/transactions/send-call.ts";
import { ConsumerTable } from "./consumer-table.tsx";
import { RequestTable } from "./request-table.tsx";
import { type SubscriptionProps, subscriptionLabel, useSubscriptions } from "./use-randomness.ts";

export function Subscriptions({ coordinator }: { coordinator: Coordinator }): ReactNode {
  const { data, error } = useSubscriptions(coordinator);
  const [chosen, choose] = useState<string>();
  const coin = useChain(coordinator.chainId).nativeCurrency;
  if (!data) return <Card>{error ? <ErrorNotice error={error} /> : <Skeleton />}</Card>;

  const subscription = data.items.find(({ id }) => id === chosen) ?? data.items[0];
  if (!subscription) {
    return (
      <Card flush>
        <Empty
          icon={Dices}
          title="No subscription yet"
          action={<CreateDialog coordinator={coordinator} isFirst />}
        >
          A subscription pays for the requests of the contracts that you add to it.
        </Empty>
      </Card>
    );
  }
  const { id, balance, linkBalance } = subscription;
  const actions = (
    <>
      <CreateDialog coordinator={coordinator} />
      <FundDialog coordinator={coordinator} subscription={subscription} />
    </>
  );
  return (
    <>
      {data.items.length > 1 && (
        <Select aria-label="Subscription" value={id} onChange={({ target }) => choose(target.value)}>
          {data.items.map((item) => (
            <option key={item.id} value={item.id}>
              {subscriptionLabel(item.id)}
            </option>
          ))}
        </Select>
      )}
      <Card
        title={subscriptionLabel(id)}
        description="It pays for the requests of its consumers."
        actions={actions}
      >
        <Facts
          facts={{
            Id: (
              <span className="-my-1 inline-flex items-center gap-0.5">
                {id} <CopyButton text={id} what="id" />
              </span>
            ),
            Balance: <Amount value={balance} symbol={coin.symbol} />,
            LINK: linkBalance === "0" ? null : <Amount value={linkBalance} />,
          }}
        />
      </Card>
      <ConsumerTable coordinator={coordinator} subscription={subscription} />
      <RequestTable key={id} coordinator={coordinator} subscription={subscription} />
    </>
  );
}

function CreateDialog({ coordinator, isFirst }: { coordinator: Coordinator; isFirst?: boolean }): ReactNode {
  return (
    <TransactionDialog
      trigger={
        isFirst ? (
          <Button variant="primary">Create a subscription</Button>
        ) : (
          <Button size="small">Create another</Button>
        )
      }
      title="Create a subscription"
      description="Your wallet owns it, and decides which contracts may spend from it."
      chainId={coordinator.chainId}
      schema={z.object({})}
      toCall={() => contractCall({ to: coordinator.address }, { abi, functionName: "createSubscription" })}
      submit="Create"
      done="The subscription is created"
    />
  );
}

function FundDialog({ coordinator, subscription }: SubscriptionProps): ReactNode {
  const coin = useChain(coordinator.chainId).nativeCurrency;
  return (
    <TransactionDialog
      trigger={
        <Button size="small" variant={subscription.balance === "0" ? "primary" : "secondary"}>
          Fund
        </Button>
      }
      title="Fund the subscription"
      description={
        coordinator.selfHosted
          ? `Each request costs 0.001 ${coin.symbol}. What you put in cannot be taken back.`
          : "A request waits until the balance covers its highest possible cost."
      }
      chainId={coordinator.chainId}
      schema={z.object({ amount: positiveAmount })}
      toCall={({ amount }) =>
        contractCall(
          { to: coordinator.address, value: parseAmount(amount, coin) },
          { abi, functionName: "fundSubscriptionWithNative", args: [BigInt(subscription.id)] },
        )
      }
      submit="Add funds"
      done="The subscription is funded"
    >
      <AmountField name="amount" label="Amount" suffix={coin.symbol} />
    </TransactionDialog>
  );
}
