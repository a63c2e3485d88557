import { MINUTE, nowSeconds } from "../../protocol/time.ts";
import type { Chain } from "./chains.ts";

/**
 * Returns the time in seconds that a transaction sent now would see. On an idle chain, the latest block's timestamp
 * is too old for that, so the pending block's is used.
 */
export async function readChainTime({ client, head, lagSeconds }: Chain): Promise<number> {
  const newest = lagSeconds ? (await head.fresh()).time : 0;
  if (Math.abs(nowSeconds() - newest) < MINUTE) return newest;
  const block = await client.getBlock({ blockTag: "pending" }).catch(() => client.getBlock());
  return Math.max(newest, Number(block.timestamp));
}
