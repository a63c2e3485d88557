import { nowSeconds } from "../../protocol/time.ts";
import { isRateLimit, isUnreachable } from "./failures.ts";
import type { Header, Headers } from "./headers.ts";

/**
 * A block is settled once it is so old that even a lagging node has it. Up to the newest settled block, an empty
 * answer to a log request is proof that there are no logs. Above it, a node may have silently cut the range short at
 * its own head.
 */
export type SettledBlocks = {
  observe(head: Header): void;
  /** The newest settled block, or -1 if none is known to be. */
  newest(head: Header): Promise<number>;
  /** After a reorg the blocks above this one are new, whatever their numbers. */
  forgetAfter(block: number): void;
};

type Sighting = { number: number; at: number };

export function trackSettledBlocks(headers: Headers, lagSeconds: number): SettledBlocks {
  const lagMs = lagSeconds * 1000;
  /** When we saw each head, oldest first. Only the first sighting can be older than the lag. */
  let sightings: Sighting[] = [];
  let searchedAt = 0;

  function oldSighting(): Sighting | undefined {
    const isOld = (sighting?: Sighting): boolean => Boolean(sighting && Date.now() - sighting.at >= lagMs);
    while (isOld(sightings[1])) sightings.shift();
    return isOld(sightings[0]) ? sightings[0] : undefined;
  }

  /** Without a recent sighting, this steps back from the head until a block's timestamp is older than the lag. */
  async function search(head: Header): Promise<number> {
    const before = Math.min(head.time, nowSeconds()) - lagSeconds;
    for (let distance = Math.ceil(lagSeconds / 2) + 1; distance < head.number; distance *= 2) {
      const { number, time } = await headers.read(head.number - distance);
      if (time < before) return number;
    }
    return 0;
  }

  return {
    observe({ number }) {
      if (Date.now() - (sightings.at(-1)?.at ?? 0) >= 1_000) sightings.push({ number, at: Date.now() });
      oldSighting();
    },
    async newest(head) {
      if (lagSeconds === 0) return head.number;
      const known = oldSighting();
      if (Date.now() - Math.max(known?.at ?? 0, searchedAt) > 2 * lagMs + 60_000) {
        const found = await search(head).catch((error: unknown) => {
          if (isRateLimit(error) || isUnreachable(error)) throw error;
          return -1;
        });
        searchedAt = Date.now();
        const young = sightings.filter(({ at }) => Date.now() - at < lagMs);
        sightings = [{ number: Math.max(found, known?.number ?? -1), at: Date.now() - lagMs }, ...young];
      }
      return Math.min(head.number, oldSighting()?.number ?? -1);
    },
    forgetAfter(block) {
      sightings = sightings.map(({ number, at }) => ({ number: Math.min(number, block), at }));
    },
  };
}
