import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields.tsx";
import { digits } from "@/lib/protocol/api/core/fields.ts";

/** This is the minimum that Chainlink accepts on most chains. */
export const DEFAULT_CONFIRMATIONS = 3;

export const confirmations = digits.max(200);

export function ConfirmationsField(): ReactNode {
  return (
    <TextField
      name="confirmations"
      label="Confirmations"
      inputMode="numeric"
      suffix="blocks"
      hint="More than a reorg of the chain can undo."
    />
  );
}
