"use client";

import { ArrowLeftRight } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { zeroAddress } from "viem";
import { useBalance, useConnection } from "wagmi";
import { z } from "zod";
import { useApi } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { AddressField, AmountField, SelectField, TextField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { MainAction } from "@/components/web3/main-action.tsx";
import { useBalanceOf } from "@/components/web3/use-balance-of.ts";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { formatAmount, groupDigits, isBelow } from "@/lib/protocol/amount.ts";
import type { Bridge } from "@/lib/protocol/api/bridge.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { crossingPath } from "@/lib/protocol/paths.ts";
import { crossingCalls, directionOf } from "@/lib/sdk/bridge/bridge-calls.ts";
import { OwnMessages } from "./own-messages.tsx";

export function BridgePage(): ReactNode {
  const { data, error } = useApi("GET /api/v1/bridge", {});
  const [first] = data?.bridge?.assets ?? [];
  return (
    <div className="flex flex-col gap-4">
      <h1 className="font-semibold text-2xl tracking-tight">Bridge</h1>
      <Card>
        {!data && (error ? <ErrorNotice error={error} /> : <Skeleton />)}
        {data?.bridge && first && <BridgeForm bridge={data.bridge} first={first} />}
        {data && !first && (
          <Empty icon={ArrowLeftRight} title="There is no bridge here">
            An operator can set one up on the Gateway page.
          </Empty>
        )}
      </Card>
      <OwnMessages />
    </div>
  );
}

const schema = z.object({
  chainId: field.chainId,
  pair: z.int(),
  amount: field.positiveAmount,
  to: field.recipient.optional(),
  payload: field.bytes.optional(),
});

function BridgeForm({ bridge, first }: { bridge: Bridge; first: Bridge["assets"][number] }): ReactNode {
  const router = useRouter();
  const transaction = useTransaction();
  const { address } = useConnection();
  const names = [useChain(bridge.sides[0].chainId).name, useChain(bridge.sides[1].chainId).name];
  const form = useSchemaForm(schema, { chainId: bridge.sides[0].chainId, pair: 0 });
  const [chainId, index, typed] = form.watch(["chainId", "pair", "amount"]);
  const [source, destination] = directionOf(bridge, chainId);
  const { on, minimum } = bridge.assets[index] ?? first;
  const unit = on[source];

  const coins = useBalance({ chainId, address }).data?.value;
  const tokens = useBalanceOf({ chainId, address: unit.address === zeroAddress ? undefined : unit.address });
  const balance = unit.address === zeroAddress ? coins : tokens;
  const amount = field.amount.safeParse(typed).data;
  const isPaused = bridge.sides.some(({ paused }) => paused);

  function send({ to, ...terms }: z.output<typeof schema>): void {
    transaction.send({
      chainId,
      calls: ({ reader, account }) =>
        crossingCalls(reader, bridge, chainId, account, { ...terms, asset: unit.address, to: to ?? account }),
      followUp: ({ isLast }) => (isLast ? { kind: "trackCrossing" } : undefined),
      onMined: ({ transactionHash }) => router.push(crossingPath(transactionHash)),
    });
  }

  return (
    <Form form={form} onSubmit={send}>
      <SelectField
        name="chainId"
        label="Route"
        options={bridge.sides.map((side, at) => ({
          value: side.chainId,
          label: `${names[at]} to ${names[1 - at]}`,
        }))}
      />
      <SelectField
        name="pair"
        label="Asset"
        options={bridge.assets.map((pair, at) => ({ value: at, label: pair.on[source].symbol }))}
      />
      <AmountField
        name="amount"
        label="Amount"
        suffix={unit.symbol}
        hint={
          <>
            At least {minimum}.
            {balance !== undefined && (
              <>
                {" "}
                You have <Amount value={formatAmount(balance, unit)} symbol={unit.symbol} />.
              </>
            )}
          </>
        }
      />
      <AddressField
        name="to"
        label="To"
        optional
        placeholder="Your own address"
        hint={`On ${names[destination]}. A contract wallet may not be yours there.`}
      />
      <TextField name="payload" label="Message for a contract" optional placeholder="0x…" />
      {isPaused && <Notice tone="warn">The bridge is paused.</Notice>}
      {amount && isBelow(on[destination].free, amount) && (
        <Notice tone="warn">{`The bridge has only ${groupDigits(on[destination].free)} ${on[destination].symbol} on ${names[destination]}, so this would wait for more.`}</Notice>
      )}
      <MainAction
        transaction={transaction}
        disabled={isPaused}
        note="This server's operator holds the funds on the way. What cannot be delivered is refunded."
      >
        Send to {names[destination]}
      </MainAction>
    </Form>
  );
}
