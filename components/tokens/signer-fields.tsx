import type { ReactNode } from "react";
import { Card } from "@/components/ui/card.tsx";
import { AmountField, TimeField } from "@/components/ui/fields.tsx";
import { FieldRow } from "@/components/ui/form.tsx";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { DAY, nowSeconds, toIso } from "@/lib/protocol/time.ts";

export const grantShape = {
  budget: field.positiveAmount,
  expiresAt: field.futureTime,
};

export const inOneYear = (): string => toIso(nowSeconds() + 365 * DAY);

export function SignerFields({ symbol }: { symbol?: string }): ReactNode {
  return (
    <>
      <AmountField
        name="budget"
        label="Mint budget"
        suffix={symbol}
        hint="The most that its vouchers can mint, all together."
      />
      <TimeField name="expiresAt" label="Signs until" hint="Its vouchers stop working then." />
    </>
  );
}

/** The card of a deployment form that sets the server's limits as a signer. */
export function ServerSignerCard({ symbol }: { symbol?: string }): ReactNode {
  return (
    <Card
      title="This server as a signer"
      description="It signs vouchers with a key of its own, never yours. The contract enforces these limits, and you can change them later."
    >
      <FieldRow>
        <SignerFields symbol={symbol} />
      </FieldRow>
    </Card>
  );
}
