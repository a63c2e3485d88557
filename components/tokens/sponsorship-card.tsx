"use client";

import { type ReactNode, useState } from "react";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { Badge } from "@/components/ui/badge.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CheckboxField } from "@/components/ui/choices.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { TextField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import { useUser } from "@/components/wallet/use-user.ts";
import { digits } from "@/lib/protocol/api/fields.ts";
import type { Sponsorship } from "@/lib/protocol/api/relays.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { useSponsorship } from "./use-sponsorship.ts";

/** What a relay costs when it has a transaction to itself. */
const GAS_PER_RELAY = 100_000;

const positive = digits.min(1, "Must be more than zero.");
const schema = z.object({ enabled: z.boolean(), dailyGas: positive, walletRelays: positive });

const show = (count: number): string => count.toLocaleString("en-US");

export function SponsorshipCard({ token }: { token: Token }): ReactNode {
  const sponsorship = useSponsorship(token);
  const isOperator = useUser()?.isOperator;
  const [open, setOpen] = useState(false);
  if (!sponsorship) return null;

  const { enabled, dailyGas, walletRelays, gasToday } = sponsorship;
  const isToken = token.standard === "erc20";
  const dialog = (
    <Dialog
      trigger={<Button size="small">{enabled ? "Change limits" : "Sponsor gas"}</Button>}
      title={`Sponsor gas for ${token.symbol}`}
      description={`The relayer pays when any wallet ${isToken ? "claims, sends or burns this token" : "redeems a free voucher"}, within these limits. A day starts at midnight UTC.`}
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
          "Gas used today": enabled || gasToday > 0 ? `${show(gasToday)} of ${show(dailyGas)}` : null,
          "Limit for one wallet": enabled ? `${show(walletRelays)} a day` : null,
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
  const form = useSchemaForm(schema, { ...sponsorship, enabled: true });
  const save = useApiWrite("PUT /api/v1/tokens/:address/sponsorship", close);
  const relays = Math.floor(Number(form.watch("dailyGas")) / GAS_PER_RELAY) || 0;
  return (
    <Form
      form={form}
      onSubmit={(terms) =>
        save.mutate({ params: { address: token.address }, body: { ...terms, chainId: token.chainId } })
      }
    >
      <CheckboxField name="enabled" label="Pay for every holder" />
      <TextField
        name="dailyGas"
        label="Daily budget"
        inputMode="numeric"
        suffix="gas"
        hint={`About ${show(relays)} transactions, and more when they come in batches.`}
      />
      <TextField name="walletRelays" label="Transactions for one wallet" inputMode="numeric" suffix="a day" />
      <WriteFooter write={save}>Save</WriteFooter>
    </Form>
  );
}
