import { eq, type SQL, sql } from "drizzle-orm";
import type { BatchCall, CallOutcome } from "../../../protocol/chain/batcher.ts";
import type { Chain } from "../../chain/chains.ts";
import type { Database } from "../../db/database.ts";
import type { RelayerContext } from "../context.ts";
import { forgetPrices, readSchedule } from "../gas/prices.ts";
import { type RelayRow, relays } from "../schema.ts";
import { gasLimitFor, mostCallGas, simulate } from "../simulate.ts";
import { requeue } from "./enqueue.ts";

/** A contract can pass every simulation and burn its gas on chain, so a relay is paid for three times at most. */
export const MOST_RETRIES = 2;

/** Each time that the chain's quote for a transaction's own cost has proved too low, the next try allows more for it. */
export const paddingAfter = (retries: number): number => 4 ** retries;

/** `needs` is set for a call that fails within its limit and succeeds within this higher one. */
type Measured = Pick<CallOutcome, "ok" | "revertData"> & { needs?: number };

export const toCall = ({
  contract,
  target,
  data,
  gasLimit,
}: Pick<RelayRow, "contract" | "target" | "data" | "gasLimit">): BatchCall => ({
  to: target ?? contract,
  data,
  gas: gasLimit,
});

/** Simulates calls whose limits were measured earlier, perhaps before a fork, and finds new ones where they fall short. */
export async function measureAgain(chain: Chain, calls: BatchCall[]): Promise<Measured[]> {
  const outcomes = await simulate(chain, calls);
  if (outcomes.every(({ ok }) => ok)) return outcomes;

  forgetPrices(chain);
  const schedule = await readSchedule(chain);
  const roomy = await simulate(
    chain,
    calls.map((call) => ({ ...call, gas: Math.max(call.gas, mostCallGas(schedule)) })),
  );
  const raised = calls.map((call, index) => {
    const { ok, gasUsed = 0 } = roomy[index] ?? {};
    return ok && !outcomes[index]?.ok
      ? { ...call, gas: gasLimitFor(Math.max(gasUsed, call.gas), schedule) }
      : call;
  });
  if (raised.every((call, index) => call === calls[index])) return outcomes;
  // What a call uses is not always what it needs to begin with, so the new limits are tried too.
  return (await simulate(chain, raised)).map((outcome, index) => ({
    ...outcome,
    needs: outcome.ok && raised[index] !== calls[index] ? raised[index]?.gas : undefined,
  }));
}

/**
 * Gives a relay a higher gas limit, and reserves the difference in its budget. A relay whose last try is already
 * charged reserves a whole new try. Returns false, and changes nothing, if the budget has too little left.
 */
export async function raiseGasLimit(
  { hooks }: RelayerContext,
  tx: Database,
  position: number,
  gasLimit: number,
): Promise<boolean> {
  const [relay] = await tx.select().from(relays).where(eq(relays.position, position));
  if (!relay) return false;
  const gasReserved = relay.gasReserved + Math.max(0, gasLimit - relay.gasLimit);
  const costReserved = (relay.costReserved * BigInt(gasReserved)) / BigInt(relay.gasReserved || 1);
  const held = relay.gasCharged === null ? relay : { gasReserved: 0, costReserved: 0n };
  const more = {
    gasReserved: gasReserved - held.gasReserved,
    costReserved: costReserved - held.costReserved,
  };
  if (!(await hooks.reserveMore(tx, relay, more))) return false;
  await tx.update(relays).set({ gasLimit, gasReserved, costReserved }).where(eq(relays.position, position));
  return true;
}

/** Queues relays again whose transaction is settled. What that cost them still counts. */
export function retry(tx: Database, which: SQL | undefined): Promise<void> {
  return requeue(tx, which, {
    retries: sql`${relays.retries} + 1`,
    gasEarlier: sql`coalesce(${relays.gasCharged}, ${relays.gasEarlier})`,
    costEarlier: sql`${relays.costEarlier} + ${relays.costCharged}`,
  });
}
