import type { Chain } from "./chains.ts";

/** The time in seconds that a transaction sent now would see. On an idle chain the latest block's is stale. */
export async function readChainTime({ client }: Chain): Promise<number> {
  const block = await client.getBlock({ blockTag: "pending" }).catch(() => client.getBlock());
  return Number(block.timestamp);
}
