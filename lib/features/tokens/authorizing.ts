import { and, eq } from "drizzle-orm";
import { type Address, getContract, zeroAddress, zeroHash } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { anyOf } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import { lowerCase } from "../../platform/indexer/gaps.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { tokens } from "./schema.ts";

/** True for a Countersign token, whose holders can send and burn by signing. False for USDC, which has only EIP-3009. */
export async function readAuthorizes({ client }: Chain, address: Address): Promise<boolean> {
  const { read } = getContract({ address, abi: tokenAbi, client });
  return (await ifSupported(read.authorizeState([zeroAddress, zeroHash]))) !== undefined;
}

/** Those of `contracts` that are stored as Countersign tokens. */
export async function authorizingAmong(
  db: Database,
  chainId: number,
  contracts: Address[],
): Promise<Address[]> {
  const rows = await db
    .select({ address: tokens.address })
    .from(tokens)
    .where(
      and(
        eq(tokens.chainId, chainId),
        eq(tokens.authorizes, true),
        anyOf(tokens.address, contracts.map(lowerCase)),
      ),
    );
  return rows.map(({ address }) => address);
}
