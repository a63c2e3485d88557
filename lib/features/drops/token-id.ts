import type { Token } from "../../protocol/api/tokens.ts";
import { AppError } from "../../protocol/errors.ts";

/** An edition needs a token id, and nothing else takes one. */
export function readTokenId({ standard, symbol }: Token, tokenId: string | undefined): bigint | null {
  const isEdition = standard === "erc1155";
  if (!isEdition && tokenId !== undefined)
    throw new AppError("invalid_request", `${symbol} is not an edition. Leave tokenId out.`);
  if (isEdition && tokenId === undefined)
    throw new AppError("invalid_request", `${symbol} is an edition. Say which of its tokens with tokenId.`);
  return tokenId === undefined ? null : BigInt(tokenId);
}
