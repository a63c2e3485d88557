import { eq, sql } from "drizzle-orm";
import type { RpcTransactionReceipt } from "viem";
import { nowSeconds } from "../../protocol/time.ts";
import type { Database } from "../db/database.ts";
import { relays, relayTransactions, type TransactionRow } from "./schema.ts";

/** Records what a transaction cost, and shares that among its relays. */
export async function recordCost(
  tx: Database,
  { id }: TransactionRow,
  receipt: RpcTransactionReceipt,
): Promise<void> {
  const gasUsed = Number(receipt.gasUsed);
  const cost = BigInt(gasUsed) * BigInt(receipt.effectiveGasPrice);
  const outcome = {
    settled: true,
    settledAt: nowSeconds(),
    minedIn: Number(receipt.blockNumber),
    gasUsed,
    cost,
  };
  await tx.update(relayTransactions).set(outcome).where(eq(relayTransactions.id, id));

  // Shared by what each reserved, so that no relay's charge is above its reservation.
  const carried = eq(relays.transactionId, id);
  const reserved = sql`(select sum(gas_reserved) from ${relays} where transaction_id = ${id})`;
  await tx
    .update(relays)
    .set({
      gasCharged: sql`least(${relays.gasReserved}, ceil(${gasUsed}::numeric * ${relays.gasReserved} / ${reserved}))`,
    })
    .where(carried);
}
