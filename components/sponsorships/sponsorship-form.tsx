"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { useRelayPrices } from "@/components/data/relay-prices.ts";
import { useChain } from "@/components/data/settings.ts";
import { countOf, formatEstimate } from "@/components/ui/amount.tsx";
import { CheckboxField } from "@/components/ui/choices.tsx";
import { AmountField, TextField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import { digits, positiveAmount } from "@/lib/protocol/api/core/fields.ts";
import type { Sponsorship } from "@/lib/protocol/api/relays.ts";
import type { TokenDetail } from "@/lib/protocol/api/tokens.ts";

const positive = digits.min(1, "Must be more than zero.");
const schema = z.object({
  enabled: z.boolean(),
  dailyGas: positive,
  dailyCost: positiveAmount.optional(),
  walletRelays: positive,
});

/** For a token that cannot be sponsored, it sets only the limits, which bound the payments in it. */
export function SponsorshipForm({
  token,
  sponsorship,
  close,
}: {
  token: TokenDetail;
  sponsorship: Sponsorship;
  close(): void;
}): ReactNode {
  const form = useSchemaForm(schema, {
    ...sponsorship,
    dailyCost: sponsorship.dailyCost ?? undefined,
    enabled: token.sponsorable,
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
      {token.sponsorable && <CheckboxField name="enabled" label="Pay for every holder" />}
      <TextField name="dailyGas" label="Daily budget" inputMode="numeric" suffix="gas" hint={gasHint} />
      <AmountField name="dailyCost" label="Spending limit for a day" optional suffix={coin} hint={costHint} />
      {token.sponsorable && (
        <TextField
          name="walletRelays"
          label="Transactions for one wallet"
          inputMode="numeric"
          suffix="a day"
        />
      )}
      <WriteFooter write={save}>Save</WriteFooter>
    </Form>
  );
}
