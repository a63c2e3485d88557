import type { Address } from "viem";
import type { Chain } from "../../chain/chains.ts";
import { backoffMs } from "../../jobs/backoff.ts";
import type { RelayerContext } from "../context.ts";
import { type Fees, openingFees, readMarket } from "../gas/fees.ts";
import type { Plan } from "../gas/fit.ts";
import type { NodeLimits } from "../gas/node-limits.ts";
import { readRollupFee } from "../gas/prices.ts";
import type { TransactionRow } from "../schema.ts";
import { maxCostOf, nextNonce, storeNew } from "../transactions.ts";

/** A sweep leaves this many times its fees behind, so that they can be raised. */
const FEE_ROOM = 4n;
/** Coins seldom reach a key long after it was replaced. */
const MOST_WAIT_MS = 30 * 60_000;

/**
 * Plans a transaction without data. A transfer to another account is estimated with a value, since paying a new account
 * can cost more.
 */
export async function planTransfer(
  chain: Chain,
  from: Address,
  to: Address,
  fees: Fees,
): Promise<Plan["unsigned"]> {
  const value = from === to ? undefined : "0x1";
  const gas = BigInt(
    await chain.client.request({ method: "eth_estimateGas", params: [{ from, to, value }] }),
  );
  return { ...fees, to, gas, extraFee: await readRollupFee(chain, "0x", Number(gas)) };
}

/** Makes a transfer carry all of `balance` but its fees. Gives nothing if that is not worth the fees. */
export function withWholeBalance(balance: bigint, transfer: Plan["unsigned"]): Plan["unsigned"] | undefined {
  const kept = FEE_ROOM * maxCostOf({ ...transfer, value: 0n });
  return balance > 2n * kept ? { ...transfer, value: balance - kept } : undefined;
}

/** Sends the coins of each retired key to the bridge's key. It looks less and less often while it finds none. */
export function sweeper(
  context: RelayerContext,
  limits: NodeLimits,
): (open: TransactionRow[], send: (stored: TransactionRow) => Promise<void>) => Promise<void> {
  const { chain, vault } = context;
  let [foundAt, dueAt] = [Date.now(), 0];

  async function sweep(address: Address): Promise<TransactionRow | undefined> {
    // Read first: if a thief spends the balance after this, they have used the nonce too, and ours is given up.
    const nonce = await nextNonce(context, address);
    const balance = await chain.client.getBalance({ address });
    if (balance === 0n) return undefined;
    const fees = openingFees(await readMarket(chain, limits), chain.relaying.feeCeiling);
    const unsigned = withWholeBalance(
      balance,
      await planTransfer(chain, address, vault.addressOf("bridge"), fees),
    );
    return unsigned && storeNew(context, address, { ...unsigned, nonce });
  }

  return async (open, send) => {
    // Until a key's last transaction is settled, a lagging node could still show the coins that it moved.
    const isBusy = (address: Address): boolean => open.some(({ sender }) => sender === address);
    if (Date.now() < dueAt) return;
    if (vault.retiredBridgeAddresses.some(isBusy)) foundAt = Date.now();
    dueAt =
      Date.now() +
      Math.max(chain.relaying.stuckSeconds * 1000, backoffMs(Date.now() - foundAt, MOST_WAIT_MS));
    for (const address of vault.retiredBridgeAddresses.filter((key) => !isBusy(key))) {
      const stored = await sweep(address);
      if (stored) await send(stored);
    }
  };
}
