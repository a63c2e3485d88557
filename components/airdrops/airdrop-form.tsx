"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useApiWrite } from "@/components/data/api.ts";
import { useRelayPrices } from "@/components/data/relay-prices.ts";
import { useChain } from "@/components/data/settings.ts";
import { ListInput } from "@/components/recipients/list-input.tsx";
import { useRecipientList } from "@/components/recipients/use-recipient-list.ts";
import { ServerBudget } from "@/components/tokens/server-budget.tsx";
import { WithToken } from "@/components/tokens/with-token.tsx";
import { countOf, formatEstimate } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { AmountField, TextField } from "@/components/ui/fields.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { airdropRequest } from "@/lib/protocol/api/airdrops.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";

const schema = airdropRequest.pick({ name: true, quantity: true });

export function AirdropForm(): ReactNode {
  return (
    <WithToken note={ServerBudget}>{(token, picker) => <Fields token={token} picker={picker} />}</WithToken>
  );
}

function Fields({ token, picker }: { token: Token; picker: ReactNode }): ReactNode {
  const router = useRouter();
  const form = useSchemaForm(schema);
  const list = useRecipientList(token);
  const rows = list.list?.rows;
  const pricePerMint = useRelayPrices(token.chainId)?.batched;
  const coin = useChain(token.chainId).nativeCurrency.symbol;
  const estimate =
    rows && pricePerMint
      ? ` The relayer pays about ${formatEstimate(rows.length * pricePerMint.gas, "gas")}, or ${formatEstimate(rows.length * Number(pricePerMint.cost), coin)} at today's price.`
      : "";
  const create = useApiWrite("POST /api/v1/airdrops", ({ id }) => router.push(`/airdrops/${id}`));
  const recipients = (): { address: string; amount: string | null }[] =>
    (rows ?? []).map(({ address, amount }) => ({ address, amount }));

  return (
    <Form
      form={form}
      onSubmit={(values) =>
        create.mutate({
          body: { ...values, chainId: token.chainId, contract: token.address, recipients: recipients() },
        })
      }
    >
      <Card title="Airdrop">
        {picker}
        <TextField name="name" label="Name" placeholder="Early supporters" />
      </Card>
      <Card title="Who gets what">
        <ListInput state={list} />
        {rows?.some(({ amount }) => amount === null) && (
          <AmountField
            name="quantity"
            label="Quantity for each wallet"
            suffix={token.symbol}
            hint="For the rows that have no amount."
          />
        )}
      </Card>
      <ErrorNotice error={create.error} />
      <FormFooter
        note={
          rows
            ? `Minting starts at once and cannot be undone.${estimate}`
            : "Give a list with no problems left to go on."
        }
      >
        <Button type="submit" variant="primary" busy={create.isPending || create.isSuccess} disabled={!rows}>
          {rows ? `Mint to ${countOf(rows.length, "wallet")}` : "Start airdrop"}
        </Button>
      </FormFooter>
    </Form>
  );
}
