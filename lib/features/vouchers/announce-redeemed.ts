import { and, eq } from "drizzle-orm";
import type { Hex } from "viem";
import { anyOf } from "../../platform/db/bulk.ts";
import type { Database } from "../../platform/db/database.ts";
import { isWanted, publish } from "../../platform/webhooks/publish.ts";
import { vouchers } from "./schema.ts";
import { toSignedVoucher } from "./to-signed-voucher.ts";

/** Tells the webhooks about those of these uids that are our vouchers and were redeemed. */
export async function announceRedeemed(tx: Database, chainId: number, uids: Hex[]): Promise<void> {
  if (!(await isWanted(tx, "voucher.redeemed"))) return;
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
