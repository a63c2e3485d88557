import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields.tsx";
import type { Token } from "@/lib/protocol/api/tokens.ts";

/** `editionId`: which of an edition's tokens a voucher or a campaign is for. */
export function TokenIdField({ token }: { token: Token }): ReactNode {
  if (token.standard !== "erc1155") return null;
  return (
    <TextField
      name="editionId"
      label="Token id of the edition"
      inputMode="numeric"
      hint="Which artwork it mints copies of."
    />
  );
}

/** The field keeps its text when another token is chosen. */
export const tokenIdFor = ({ standard }: Token, editionId?: string): string | undefined =>
  standard === "erc1155" ? editionId : undefined;
