import type { Token } from "../../protocol/api/tokens.ts";
import { refuse } from "../../protocol/errors.ts";

/** An edition needs a token id, and nothing else takes one. */
export function readTokenId({ standard, symbol }: Token, tokenId: string | undefined): bigint | null {
  if (standard !== "erc1155") {
    return tokenId === undefined ? null : refuse(`${symbol} is not an edition. Leave tokenId out.`);
  }
  return BigInt(tokenId ?? refuse(`${symbol} is an edition. Say which of its tokens with tokenId.`));
}
