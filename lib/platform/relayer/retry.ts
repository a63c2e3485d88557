import { type SQL, sql } from "drizzle-orm";
import type { BatchCall, CallOutcome } from "../../protocol/batch.ts";
import type { Chain } from "../chain/chains.ts";
import type { Database } from "../db/database.ts";
import { requeue } from "./enqueue.ts";
import { forgetPrices, readSchedule } from "./prices.ts";
import { type RelayRow, relays } from "./schema.ts";
import { limitAfter, mostCallGas, simulate } from "./simulate.ts";

/** A contract can pass every simulation and burn its gas on chain, so a relay is paid for three times at most. */
export const MOST_RETRIES = 2;

/** `needs` is set for a call that fails within its limit and succeeds within this higher one. */
type Measured = Pick<CallOutcome, "ok" | "revertData"> & { needs?: number };

export const toCall = ({
  contract,
  data,
  gasLimit,
}: Pick<RelayRow, "contract" | "data" | "gasLimit">): BatchCall => ({
  to: contract,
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
      ? { ...call, gas: limitAfter(Math.max(gasUsed, call.gas), schedule) }
      : call;
  });
  if (raised.every((call, index) => call === calls[index])) return outcomes;
  // What a call uses is not always what it needs to begin with, so the new limits are tried too.
  return (await simulate(chain, raised)).map((outcome, index) => ({
    ...outcome,
    needs: outcome.ok && raised[index] !== calls[index] ? raised[index]?.gas : undefined,
  }));
}

/** Queues relays again whose transaction is settled. What that cost them still counts. */
export function retry(tx: Database, which: SQL | undefined, gasLimit?: number): Promise<void> {
  return requeue(tx, which, {
    gasLimit,
    retries: sql`${relays.retries} + 1`,
    gasEarlier: sql`coalesce(${relays.gasCharged}, ${relays.gasEarlier})`,
    costEarlier: sql`${relays.costEarlier} + ${relays.costCharged}`,
  });
}
