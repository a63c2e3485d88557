import { and, eq } from "drizzle-orm";
import type { Hex } from "viem";
import { anyOf } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import { hasSubscribers, publish } from "../../platform/webhooks/publish.ts";
import { vouchers } from "../vouchers/schema.ts";
import { toSignedVoucher } from "../vouchers/to-signed-voucher.ts";

/** Publishes a `voucher.redeemed` event for each of these uids that belongs to a redeemed voucher of this server. */
export async function announceRedeemed(tx: Database, chainId: number, uids: Hex[]): Promise<void> {
  if (!(await hasSubscribers(tx, "voucher.redeemed"))) return;
  const redeemed = await tx
    .select()
    .from(vouchers)
    .where(and(anyOf(vouchers.uid, uids), eq(vouchers.chainId, chainId), eq(vouchers.outcome, "redeemed")));
  await publish(
    tx,
    redeemed.map((row) => {
      const { id, contract, campaignId, transactionHash } = row;
      const data = {
        id,
        chainId,
        contract,
        campaignId,
        payload: toSignedVoucher(row).payload,
        transactionHash,
      };
      return { type: "voucher.redeemed", key: id, data };
    }),
  );
}
