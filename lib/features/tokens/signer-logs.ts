import { sql } from "drizzle-orm";
import { insertMany } from "../../platform/db/bulk.ts";
import type { LogHandler } from "../../platform/indexer/handler.ts";
import { tokenSigners } from "./schema.ts";
import { tokenEvents } from "./token-events.ts";

export const signerLogs: LogHandler = {
  async apply(tx, chainId, logs) {
    const grants = tokenEvents(logs).filter((log) => log.eventName === "SignerSet");
    const signers = grants.map(({ address, args }) => ({ chainId, token: address, signer: args.signer }));
    await insertMany(tx, tokenSigners, signers, sql`on conflict do nothing`);
  },

  // Nothing to undo: a signer whose grant was reorged away reads from the chain as having none.
  async rewind() {},
};
