import type { ReactNode } from "react";
import { z } from "zod";
import { AddressField, AmountField } from "@/components/ui/fields.tsx";
import * as field from "@/lib/protocol/api/core/fields.ts";

/** `royalty` is typed as a percentage, and comes out in basis points. */
export const royaltyShape = {
  royalty: z
    .string()
    .trim()
    .regex(/^(100|\d{1,2}(\.\d{1,2})?)$/, "Enter 0 to 100, with at most two decimals.")
    .transform((percent) => Math.round(Number(percent) * 100))
    .default(0),
  royaltyRecipient: field.recipient.optional(),
};

export function RoyaltyFields(): ReactNode {
  return (
    <>
      <AmountField
        name="royalty"
        label="Royalty"
        optional
        placeholder="0"
        suffix="%"
        hint="Of resales, where a marketplace honours it."
      />
      <AddressField name="royaltyRecipient" label="Pay royalties to" optional hint="The owner, if empty." />
    </>
  );
}
