import type { ReactNode } from "react";
import { z } from "zod";
import { AmountField, TextField } from "@/components/ui/fields.tsx";
import * as field from "@/lib/protocol/api/core/fields.ts";

export const wholeTokens = z
  .string()
  .trim()
  .regex(/^\d{1,58}$/, "Enter a whole number, with no separators.")
  .transform(BigInt);

export const tokenShape = {
  chainId: field.chainId,
  name: field.text(100, "a name"),
  symbol: field.text(16, "a symbol"),
  initialSupply: wholeTokens.default(0n),
};

/** The fields that every new ERC-20 needs. */
export function TokenFields({ symbol }: { symbol?: string }): ReactNode {
  return (
    <>
      <TextField name="name" label="Name" placeholder="Harbour Points" />
      <TextField name="symbol" label="Symbol" placeholder="HBR" />
      <AmountField
        name="initialSupply"
        label="Initial supply"
        optional
        placeholder="0"
        suffix={symbol}
        hint="Minted to the owner."
      />
    </>
  );
}
