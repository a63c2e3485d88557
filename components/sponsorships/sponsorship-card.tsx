"use client";

import { type ReactNode, useState } from "react";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { useRelayPrices } from "@/components/data/relay-prices.ts";
import { useChain } from "@/components/data/settings.ts";
import { countOf, formatCount, formatEstimate, Spent } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CheckboxField } from "@/components/ui/choices.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { AmountField, TextField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { digits, positiveAmount } from "@/lib/protocol/api/core/fields.ts";
import type { Sponsorship } from "@/lib/protocol/api/relays.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { useSponsorship } from "./use-sponsorship.ts";

const positive = digits.min(1, "Must be more than zero.");
const schema = z.object({
  enabled: z.boolean(),
  dailyGas: positive,
  dailyCost: positiveAmount.optional(),
  walletRelays: positive,
});

export function SponsorshipCard({ token }: { token: Token }): ReactNode {
  const sponsorship = useSponsorship(token);
  const isOperator = useUser()?.isOperator;
  const coin = useChain(token.chainId).nativeCurrency.symbol;
  const [open, setOpen] = useState(false);
  if (!sponsorship) return null;

  const { enabled, dailyGas, dailyCost, walletRelays, gasToday, costToday, budgets } = sponsorship;
  const isSpending = enabled || gasToday > 0;
  const isToken = token.standard === "erc20";
  const dialog = (
    <Dialog
      trigger={<Button size="small">{enabled ? "Change limits" : "Sponsor gas"}</Button>}
      title={`Sponsor gas for ${token.symbol}`}
      description={`The relayer pays when any wallet ${isToken ? "claims, sends or burns this token" : "redeems a free voucher"}. Sends, payments and each campaign have a budget of this size to themselves. A day starts at midnight UTC.`}
      open={open}
      onOpenChange={setOpen}
    >
      <SponsorshipForm token={token} sponsorship={sponsorship} close={() => setOpen(false)} />
    </Dialog>
  );
  return (
    <Card
      title="Gas"
      description={
        isToken
          ? "Holders of a sponsored token sign, and the relayer pays."
          : "The relayer can pay for free vouchers. A claim in a phase comes from the wallet itself."
      }
      actions={isOperator && dialog}
    >
      <Facts
        facts={{
          Status: enabled ? <Badge tone="good">Sponsored</Badge> : <Badge>Holders pay their own</Badge>,
          "Spent today": isSpending ? <Spent cost={costToday} budget={null} symbol={coin} /> : null,
          "Gas for claims": isSpending ? formatCount(budgets.claims.gasToday) : null,
          "Gas for sends": isSpending && isToken ? formatCount(budgets.open.gasToday) : null,
          "Gas for payments": budgets.payments.gasToday > 0 ? formatCount(budgets.payments.gasToday) : null,
          "Daily limit for each": isSpending
            ? `${formatCount(dailyGas)} gas${dailyCost ? `, or ${dailyCost} ${coin}` : ""}`
            : null,
          "Limit for one wallet": enabled ? `${formatCount(walletRelays)} a day` : null,
        }}
      />
    </Card>
  );
}

function SponsorshipForm({
  token,
  sponsorship,
  close,
}: {
  token: Token;
  sponsorship: Sponsorship;
  close(): void;
}): ReactNode {
  const form = useSchemaForm(schema, {
    ...sponsorship,
    dailyCost: sponsorship.dailyCost ?? undefined,
    enabled: true,
  });
  const save = useApiWrite("PUT /api/v1/tokens/:address/sponsorship", close);
  const prices = useRelayPrices(token.chainId);
  const coin = useChain(token.chainId).nativeCurrency.symbol;
  const [gas, cost] = [Number(form.watch("dailyGas")) || 0, Number(form.watch("dailyCost")) || 0];
  const transactions = (budget: number, each: number): string =>
    countOf(Math.floor(budget / each), "transaction");
  const gasHint =
    prices &&
    `About ${transactions(gas, prices.alone.gas)}, and more when they come in batches. That is ${formatEstimate(gas * Number(prices.gasPrice), coin)} at today's price.`;
  const costHint =
    prices && cost > 0 && Number(prices.alone.cost) > 0
      ? `About ${transactions(cost, Number(prices.alone.cost))} at today's price. Sponsoring stops at whichever budget runs out first.`
      : "Bounds what a day costs when gas gets expensive.";
  return (
    <Form
      form={form}
      onSubmit={(terms) =>
        save.mutate({
          params: { address: token.address },
          body: { ...terms, dailyCost: terms.dailyCost ?? null, chainId: token.chainId },
        })
      }
    >
      <CheckboxField name="enabled" label="Pay for every holder" />
      <TextField name="dailyGas" label="Daily budget" inputMode="numeric" suffix="gas" hint={gasHint} />
      <AmountField name="dailyCost" label="Spending limit for a day" optional suffix={coin} hint={costHint} />
      <TextField name="walletRelays" label="Transactions for one wallet" inputMode="numeric" suffix="a day" />
      <WriteFooter write={save}>Save</WriteFooter>
    </Form>
  );
}
