import type { Confirmations } from "../config/config.ts";
import { chainCache } from "./chain-cache.ts";
import type { Chain } from "./chains.ts";
import type { Header } from "./headers.ts";

type CachedHeader = { at: number; header: Promise<Header> };

/** The `safe` and `finalized` blocks move in steps of minutes, so asking more often would gain nothing. */
const TAG_CACHE_MS = 10_000;

const taggedHeaders = chainCache<Partial<Record<string, CachedHeader>>>("tagged headers");

function readTagged(chain: Chain, tag: "safe" | "finalized"): Promise<Header> {
  const known = taggedHeaders.get(chain) ?? {};
  taggedHeaders.set(chain, known);
  const last = known[tag];
  if (last && chain.lagSeconds && Date.now() - last.at < TAG_CACHE_MS) return last.header;
  const header = chain.headers.read(tag);
  known[tag] = { at: Date.now(), header };
  return header;
}

/** The number of the newest block that has its confirmations when the chain is at `head`. */
export async function confirmedNumber(
  chain: Chain,
  head: Header,
  confirmations: Confirmations = chain.confirmations,
): Promise<number> {
  return typeof confirmations === "number"
    ? Math.max(0, head.number - confirmations)
    : Math.min(head.number, (await readTagged(chain, confirmations)).number);
}

export async function confirmedHeader(chain: Chain, head: Header): Promise<Header> {
  const { confirmations, headers } = chain;
  return typeof confirmations === "number"
    ? headers.ancestor(head, await confirmedNumber(chain, head))
    : readTagged(chain, confirmations);
}

/** The newest block that has its confirmations now. */
export async function confirmedBlock(chain: Chain): Promise<number> {
  return confirmedNumber(chain, await chain.head.fresh());
}
