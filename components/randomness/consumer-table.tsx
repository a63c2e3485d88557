"use client";

import { Plug } from "lucide-react";
import type { ReactNode } from "react";
import { useReadContract } from "wagmi";
import { z } from "zod";
import { ContractLink } from "@/components/contracts/contract-link.tsx";
import type { ContractRef } from "@/components/contracts/function-list.tsx";
import { request } from "@/components/data/api.ts";
import { countOf } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { AddressField, TextField } from "@/components/ui/fields.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import { useLocalList } from "@/components/ui/use-local-list.ts";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { payment } from "@/lib/protocol/api/randomness.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import { randomNumberConsumerAbi as abi } from "@/lib/protocol/generated/random-number-consumer.abi.ts";
import { addConsumerCall, planConsumer } from "@/lib/sdk/drops/consumer-calls.ts";
import { assertFunded } from "@/lib/sdk/randomness/assert-funded.ts";
import { contractCall } from "@/lib/sdk/transactions/send-call.ts";
import { ConfirmationsField, confirmations, DEFAULT_CONFIRMATIONS } from "./confirmations-field.tsx";
import { RequestCost } from "./funding-notice.tsx";
import { PaymentField } from "./payment-field.tsx";
import { type SubscriptionProps, useOwns } from "./use-randomness.ts";

export function ConsumerTable(props: SubscriptionProps): ReactNode {
  const { chainId } = props.coordinator;
  const list = useLocalList(props.subscription.consumers);
  const actions = useOwns(props.subscription) && (
    <>
      <AddDialog {...props} />
      <DeployDialog {...props} />
    </>
  );
  return (
    <Card flush title="Consumers" description="The contracts that may ask for words." actions={actions}>
      <PagedTable
        label="Consumers"
        list={list}
        rowKey={(address) => address}
        columns={[
          { header: "Consumer", cell: (address) => <Consumer chainId={chainId} address={address} /> },
          {
            header: "Actions",
            kind: "actions",
            cell: (address) => <RequestDialog chainId={chainId} address={address} />,
          },
        ]}
        empty={
          <Empty icon={Plug} title="No consumers yet">
            Deploy a plain one to try it, or add a contract of your own.
          </Empty>
        }
      />
    </Card>
  );
}

/** Reads how many words the built-in consumer asks for. Any other contract gives undefined. */
const useWordCount = (consumer: ContractRef): number | undefined =>
  useReadContract({ ...consumer, abi, functionName: "NUM_WORDS" }).data;

function Consumer(consumer: ContractRef): ReactNode {
  return <ContractLink {...consumer} kind={useWordCount(consumer) ? "consumer" : undefined} />;
}

function RequestDialog({ chainId, address }: ContractRef): ReactNode {
  const words = useWordCount({ chainId, address });
  if (words === undefined) return null;
  return (
    <TransactionDialog
      trigger={<Button size="small">Request words</Button>}
      title={`Request ${countOf(words, "random word")}`}
      description="The subscription pays. The answer comes a few blocks later."
      chainId={chainId}
      schema={z.object({})}
      toCall={async () => {
        await assertFunded(request, chainId, address);
        return [contractCall({ to: address }, { abi, functionName: "requestRandomWords" })];
      }}
      submit="Request"
      done="The words are requested"
    >
      <RequestCost chainId={chainId} consumer={address} />
    </TransactionDialog>
  );
}

function AddDialog({ coordinator, subscription }: SubscriptionProps): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Add by address</Button>}
      title="Add a consumer"
      description="It will be able to spend all of the subscription's balance on requests."
      chainId={coordinator.chainId}
      schema={z.object({ address: field.recipient })}
      toCall={({ address }) => addConsumerCall(coordinator.address, BigInt(subscription.id), address)}
      submit="Add consumer"
      done="The consumer is added"
    >
      <AddressField name="address" label="Consumer" />
    </TransactionDialog>
  );
}

/** The callback gas that storing the words takes, by the same formula as the consumer contract. */
const gasToStore = (words: number): number => 35_000 + 23_000 * words;

const plainConsumer = z
  .object({
    words: field.digits.min(1).max(100),
    callbackGas: field.digits.max(2_500_000),
    confirmations,
    payment,
  })
  .superRefine(({ words, callbackGas }, context) => {
    const message = `Storing ${countOf(words, "word")} takes ${gasToStore(words)}.`;
    if (callbackGas < gasToStore(words)) context.addIssue({ code: "custom", path: ["callbackGas"], message });
  });

function DeployDialog({ coordinator, subscription }: SubscriptionProps): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Deploy a consumer</Button>}
      title="Deploy a plain consumer"
      description="Two transactions deploy it and add it to the subscription. Only you can make it ask, and its settings never change."
      chainId={coordinator.chainId}
      schema={plainConsumer}
      defaults={{ words: 2, callbackGas: 100_000, confirmations: DEFAULT_CONFIRMATIONS, payment: "coin" }}
      toCall={async ({ confirmations, payment, ...consumer }, { reader, account }) => {
        const choice = { coordinator, subscriptionId: BigInt(subscription.id), confirmations, payment };
        const { calls } = await planConsumer(reader, choice, { ...consumer, owner: account });
        if (calls.length > 0) return calls;
        throw new AppError("invalid_request", "The subscription already has a consumer with these settings.");
      }}
      submit="Deploy and add"
      done="The consumer is added"
    >
      <TextField name="words" label="Words for each request" inputMode="numeric" />
      <TextField name="callbackGas" label="Callback gas limit" inputMode="numeric" suffix="gas" />
      <ConfirmationsField />
      <PaymentField coordinator={coordinator} />
    </TransactionDialog>
  );
}
