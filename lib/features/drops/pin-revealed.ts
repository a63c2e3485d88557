import { and, eq } from "drizzle-orm";
import { getAbiItem, parseEventLogs } from "viem";
import { anyOf } from "../../platform/db/bulk.ts";
import type { LogHandler } from "../../platform/indexer/handler.ts";
import { IDLE_MS } from "../../platform/jobs/loop.ts";
import type { Platform } from "../../platform/platform.ts";
import { addToIpfs } from "../../platform/storage/folders.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { heldPins } from "./schema.ts";

// An IPFS node announces everything that it pins, so a hidden batch is pinned only once its address is public.

const abi = [getAbiItem({ abi: dropAbi, name: "TokenURIRevealed" })];

export const revealLogs: LogHandler = {
  async apply(tx, _chainId, logs) {
    const uris = parseEventLogs({ abi, logs }).map(({ args }) => args.revealedURI);
    const onIpfs = uris.filter((uri) => /^ipfs:\/\/\w+\/$/.test(uri));
    if (onIpfs.length > 0)
      await tx.update(heldPins).set({ due: true }).where(anyOf(heldPins.baseUri, onIpfs));
  },

  // A reorg has nothing to undo, because a revealed address stays public.
  async rewind() {},
};

export async function pinRevealed(platform: Platform): Promise<number> {
  const { db, config } = platform;
  if (!config.ipfsApi) return 60 * IDLE_MS;
  for (const { baseUri, folderId } of await db.select().from(heldPins).where(eq(heldPins.due, true))) {
    await addToIpfs(platform, config.ipfsApi, folderId, true);
    await db.delete(heldPins).where(and(eq(heldPins.baseUri, baseUri), eq(heldPins.folderId, folderId)));
  }
  return IDLE_MS;
}
