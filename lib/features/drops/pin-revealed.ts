import { and, eq, isNotNull, lt } from "drizzle-orm";
import { getAbiItem, parseEventLogs } from "viem";
import type { IpfsNode } from "../../platform/config/config.ts";
import { anyOf } from "../../platform/db/bulk.ts";
import type { LogHandler } from "../../platform/indexer/handler.ts";
import { IDLE_MS } from "../../platform/jobs/loop.ts";
import type { Platform } from "../../platform/platform.ts";
import type { ProblemFinder } from "../../platform/problems/problems.ts";
import { addToIpfs } from "../../platform/storage/folders.ts";
import { ipfsFolders } from "../../platform/storage/schema.ts";
import { dropAbi } from "../../protocol/generated/drop.abi.ts";
import { MINUTE, nowSeconds } from "../../protocol/time.ts";
import { heldPins } from "./schema.ts";

// An IPFS node announces everything that it pins, so a hidden batch is pinned only once its address is public.

type HeldPin = typeof heldPins.$inferSelect;

/** Each try uploads the whole folder, and only a change to the node can make it succeed. */
const RETRY_MINUTES = 10;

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

/** A folder stays held until the node has pinned it under the CID that was promised. */
export async function pinRevealed(platform: Platform): Promise<number> {
  const { db, config } = platform;
  if (!config.ipfs) return 60 * IDLE_MS;
  const isReady = and(eq(heldPins.due, true), lt(heldPins.retryAt, nowSeconds()));
  for (const held of await db.select().from(heldPins).where(isReady)) {
    const mismatch = await pinAsPromised(platform, config.ipfs, held);
    const row = and(eq(heldPins.baseUri, held.baseUri), eq(heldPins.folderId, held.folderId));
    const retryAt = nowSeconds() + RETRY_MINUTES * MINUTE;
    await (mismatch
      ? db.update(heldPins).set({ mismatch, retryAt }).where(row)
      : db.delete(heldPins).where(row));
  }
  return IDLE_MS;
}

/** If the node will not give the promised CID, this returns a sentence that says so. */
async function pinAsPromised(platform: Platform, node: IpfsNode, held: HeldPin): Promise<string | undefined> {
  const promised = await promisedCids(platform, held);
  let pinned = await addToIpfs(platform, node, held.folderId, { pin: true });
  if (!held.cid && !promised.includes(pinned))
    pinned = await addToIpfs(platform, node, held.folderId, { pin: true, settings: "ofNode" });
  if (promised.includes(pinned)) return undefined;
  return `The IPFS node pinned a folder of it as ${pinned}, but ${promised.join(" or ")} was promised.`;
}

/** The first release kept a folder's CID only in `ipfsFolders`, which has one for each way that it was ever hashed. */
async function promisedCids({ db }: Platform, { cid, folderId }: HeldPin): Promise<string[]> {
  if (cid) return [cid];
  const rows = await db.select().from(ipfsFolders).where(eq(ipfsFolders.folderId, folderId));
  return rows.map((row) => row.cid);
}

export const pinProblems: ProblemFinder = async (db) => {
  const failed = await db.select().from(heldPins).where(isNotNull(heldPins.mismatch));
  return failed.map(({ baseUri, mismatch }) => ({
    chainId: null,
    contract: null,
    message: `The revealed batch at ${baseUri} cannot be found on IPFS. ${mismatch} Give the node the Import settings that it had at the upload. The server tries again every ${RETRY_MINUTES} minutes.`,
  }));
};
