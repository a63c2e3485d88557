import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields.tsx";
import type { Token } from "@/lib/protocol/api/tokens.ts";

/** The `editionId` field, which names the token of an edition that a voucher or a campaign is for. */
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

/**
 * Ignores `editionId` unless the token is an edition, because the field keeps its text when another token is
 * chosen.
 */
export const tokenIdFor = ({ standard }: Token, editionId?: string): string | undefined =>
  standard === "erc1155" ? editionId : undefined;
