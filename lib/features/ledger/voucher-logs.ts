import { and, eq, gt, sql } from "drizzle-orm";
import { anyOf, rowsOf } from "../../platform/db/bulk.ts";
import type { LogHandler } from "../../platform/indexer/handler.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { addToCampaignTotals, subtractFromCampaignTotals } from "../campaigns/totals.ts";
import { tokenEvents } from "../tokens/token-events.ts";
import { vouchers } from "../vouchers/schema.ts";
import { announceRedeemed } from "./announce-redeemed.ts";

/** Marks vouchers as redeemed or cancelled when their uids are spent on chain, and keeps the campaigns' totals. */
export const voucherLogs: LogHandler = {
  async apply(tx, chainId, logs) {
    const events = tokenEvents(logs).filter(
      (log) => log.eventName === "TokensMintedWithSignature" || log.eventName === "VoucherCancelled",
    );
    if (events.length === 0) return;

    const spends = events.map((event) => {
      const minted = event.eventName === "TokensMintedWithSignature" ? event.args.mintRequest : undefined;
      return {
        contract: event.address,
        uid: event.eventName === "VoucherCancelled" ? event.args.uid : event.args.mintRequest.uid,
        recipient: minted?.to,
        outcomeBlock: Number(event.blockNumber),
        outcomeTime: Number(event.blockTimestamp ?? nowSeconds()),
        transactionHash: event.transactionHash,
      };
    });
    const uids = spends.map(({ uid }) => uid);
    // The vouchers leave the totals before the update and return after it, so that a uid that is logged twice counts once.
    const touched = and(anyOf(vouchers.uid, uids), eq(vouchers.chainId, chainId));
    await subtractFromCampaignTotals(tx, touched);
    // Another signer's voucher for someone else can spend the same uid, and then our voucher counts as cancelled.
    await tx.execute(sql`
      update ${vouchers} as ours set
        outcome = case when ours.recipient = spend.recipient then 'redeemed' else 'cancelled' end,
        outcome_block = spend.outcome_block,
        outcome_time = spend.outcome_time,
        transaction_hash = spend.transaction_hash
      from ${rowsOf(vouchers, spends)} as spend
      where ours.uid = spend.uid and ours.chain_id = ${chainId} and ours.contract = spend.contract
    `);
    await addToCampaignTotals(tx, touched);
    await announceRedeemed(tx, chainId, uids);
  },

  async rewind(tx, chainId, block) {
    const undone = and(eq(vouchers.chainId, chainId), gt(vouchers.outcomeBlock, block));
    await subtractFromCampaignTotals(tx, undone);
    await tx
      .update(vouchers)
      .set({ outcome: null, outcomeBlock: null, outcomeTime: null, transactionHash: null })
      .where(undone);
  },
};
