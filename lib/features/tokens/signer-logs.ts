import { sql } from "drizzle-orm";
import { parseEventLogs } from "viem";
import { insertMany } from "../../platform/db/bulk.ts";
import type { LogHandler } from "../../platform/indexer/handler.ts";
import { tokenAbi } from "../../protocol/generated/token.abi.ts";
import { tokenSigners } from "./schema.ts";

export const signerLogs: LogHandler = {
  async apply(tx, chainId, logs) {
    const grants = parseEventLogs({ abi: tokenAbi, eventName: "SignerSet", logs });
    const signers = grants.map(({ address, args }) => ({ chainId, token: address, signer: args.signer }));
    await insertMany(tx, tokenSigners, signers, sql`on conflict do nothing`);
  },

  // Nothing to undo: a signer whose grant was reorged away reads from the chain as having none.
  async rewind() {},
};
