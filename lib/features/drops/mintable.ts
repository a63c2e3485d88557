import type { Chain } from "../../platform/chain/chains.ts";
import type { Token } from "../../protocol/api/tokens.ts";
import { dropOrEditionFunction } from "../../protocol/drops/drop-or-edition.ts";

/** How many of a drop, or of one of an edition's tokens, can be minted now. */
export function readMintable({ client }: Chain, { address }: Token, tokenId: bigint | null): Promise<bigint> {
  return client.readContract({ address, ...dropOrEditionFunction(tokenId, "mintableSupply", []) });
}
