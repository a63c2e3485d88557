import { eq, type SQL, sql } from "drizzle-orm";
import type { Hex, RpcTransactionReceipt } from "viem";
import { nowSeconds } from "../../../protocol/time.ts";
import type { Database } from "../../db/database.ts";
import { feeAsGas, MOST_COUNTED_GAS } from "../gas/prices.ts";
import { relays, relayTransactions, type TransactionRow } from "../schema.ts";

type RollupFields = "l1Fee" | "operatorFeeScalar" | "operatorFeeConstant" | "daFootprintGasScalar";
type Receipt = RpcTransactionReceipt & Partial<Record<RollupFields, Hex | null>>;

/** What an OP Stack chain took besides the gas, in wei. Arbitrum's L1 cost is in `gasUsed` already. */
export function rollupFeeIn(receipt: Receipt): bigint {
  const scaled = BigInt(receipt.gasUsed) * BigInt(receipt.operatorFeeScalar ?? 0);
  // The Jovian fork changed the scalar's unit, and its receipts are the first to have a DA footprint.
  const perGas = receipt.daFootprintGasScalar ? scaled * 100n : scaled / 1_000_000n;
  return BigInt(receipt.l1Fee ?? 0) + perGas + BigInt(receipt.operatorFeeConstant ?? 0);
}

/** Records what a transaction cost, and shares that among its relays by their gas limits. */
export async function recordCost(tx: Database, { id }: TransactionRow, receipt: Receipt): Promise<void> {
  const [gasUsed, price] = [Number(receipt.gasUsed), BigInt(receipt.effectiveGasPrice)];
  const rollupFee = rollupFeeIn(receipt);
  const cost = BigInt(gasUsed) * price + rollupFee;
  const outcome = {
    settled: true,
    settledAt: nowSeconds(),
    minedIn: Number(receipt.blockNumber),
    gasUsed,
    cost,
  };
  await tx.update(relayTransactions).set(outcome).where(eq(relayTransactions.id, id));

  const limits = sql`(select sum(gas_limit) from ${relays} where transaction_id = ${id})`;
  const shareOf = (total: bigint | number): SQL =>
    sql`ceil(${String(total)}::numeric * ${relays.gasLimit} / ${limits})`;
  const gas = shareOf(gasUsed + feeAsGas(rollupFee, price));
  await tx
    .update(relays)
    .set({
      gasCharged: sql`${relays.gasEarlier} + least(${gas}, ${MOST_COUNTED_GAS})`,
      costCharged: shareOf(cost),
    })
    .where(eq(relays.transactionId, id));
}
