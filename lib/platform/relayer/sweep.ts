import type { Context } from "./context.ts";
import { openingFees, readMarket } from "./fees.ts";
import type { TransactionRow } from "./schema.ts";
import { nextNonce, storeNew } from "./transactions.ts";

/** How many times its gas a sweep leaves behind, so that its fees can be raised. */
const FEE_ROOM = 4n;

/** Stores a transaction for each retired key that holds coins, which sends them to the bridge's key. */
export async function* sweepRetired(
  context: Context,
  unmined: TransactionRow[],
): AsyncGenerator<TransactionRow> {
  const { chain, vault } = context;
  const to = vault.addressOf("bridge");
  for (const address of vault.retired) {
    if (unmined.some(({ sender }) => sender === address)) continue;
    // Read first: if a thief spends the balance after this, they have used the nonce too, and ours is given up.
    const nonce = await nextNonce(context, address);
    const balance = await chain.client.getBalance({ address });
    if (balance === 0n) continue;
    const fees = openingFees(await readMarket(chain), chain.relaying.feeCeiling);
    const gas = await chain.client.estimateGas({ to });
    const kept = FEE_ROOM * gas * fees.maxFeePerGas;
    if (balance <= 2n * kept) continue;
    yield await storeNew(context, address, { ...fees, nonce, to, gas, value: balance - kept });
  }
}
