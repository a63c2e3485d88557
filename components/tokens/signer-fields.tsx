import type { ReactNode } from "react";
import { AmountField, TimeField } from "@/components/ui/fields.tsx";
import * as field from "@/lib/protocol/api/fields.ts";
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
