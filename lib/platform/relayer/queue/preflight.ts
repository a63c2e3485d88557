import { createHash } from "node:crypto";
import type { Hex } from "viem";
import { encodeBatch, executionGas } from "../../../protocol/chain/batcher.ts";
import { inSlices } from "../../../protocol/in-slices.ts";
import type { Chain } from "../../chain/chains.ts";
import { anyOf } from "../../db/bulk.ts";
import type { Database } from "../../db/database.ts";
import { readMarket } from "../gas/fees.ts";
import { type Reservation, readSchedule, reservationFor, typicalOverhead } from "../gas/prices.ts";
import { type RelayDraft, relays } from "../schema.ts";
import { findEffects, type SpendSources } from "../settle/load-spends.ts";
import { BATCH_SIZE, gasLimitFor, mostCallGas, simulate, toCall } from "../simulate.ts";

/** A draft with all that the queue needs. */
export type PreparedRelay = RelayDraft & Reservation & { id: string; gasLimit: number };

/** A "new" relay passed its simulation. A "known" one is already in the queue, or has landed, so it costs nothing. */
export type Passed = { status: "new" | "known"; relay: PreparedRelay };

/** If another authorization has used the draft's one-time id, `spentBy` is that one's effect. */
export type Rejected = { status: "rejected"; revertData: Hex; spentBy?: string };

export type Preflight = Passed | Rejected;

export function relayId({
  chainId,
  contract,
  oneTimeId,
  effect,
}: Pick<RelayDraft, "chainId" | "contract" | "oneTimeId" | "effect">): string {
  return createHash("sha256")
    .update([chainId, contract.toLowerCase(), oneTimeId, effect].join())
    .digest("hex")
    .slice(0, 32);
}

/** Prepares a relay that counts against no budget. */
export function withGasLimit(draft: RelayDraft, gasLimit: number): PreparedRelay {
  return { ...draft, id: relayId(draft), gasLimit, gasReserved: gasLimit, costReserved: 0n };
}

/** Two drafts with the same key are the same call, with the same signature. */
const callKey = (draft: RelayDraft): string => relayId(draft) + draft.data;

/** Simulates drafts on one chain, in order, to learn which of them their contracts would take. It pays for nothing. */
export async function preflightRelays(
  sources: SpendSources,
  chain: Chain,
  drafts: RelayDraft[],
  runSimulation = simulate,
): Promise<Map<RelayDraft, Preflight>> {
  if (drafts.length === 0) return new Map();
  const schedule = await readSchedule(chain);
  const mostGas = mostCallGas(schedule);
  // A known relay needs a gas limit too, since a reorg can leave it for the relayer to send.
  const known = (draft: RelayDraft): Passed => ({ status: "known", relay: withGasLimit(draft, mostGas) });

  const stored = await findStoredCalls(sources.db, drafts);
  const results = new Map<string, Preflight>();
  const unseen = new Map<string, RelayDraft>();
  for (const draft of drafts) {
    const key = callKey(draft);
    if (stored.has(key)) results.set(key, known(draft));
    else if (!unseen.has(key)) unseen.set(key, draft);
  }

  const passed = new Map<string, PreparedRelay>();
  const reverted = new Map<RelayDraft, Hex>();
  for await (const slice of inSlices([...unseen], BATCH_SIZE)) {
    const calls = slice.map(([, draft]) => toCall({ ...draft, gasLimit: mostGas }));
    const outcomes = await runSimulation(chain, calls);
    for (const [index, [key, draft]] of slice.entries()) {
      const { ok, gasUsed = 0, revertData = "0x" } = outcomes[index] ?? {};
      if (ok) passed.set(key, withGasLimit(draft, gasLimitFor(gasUsed, schedule)));
      else reverted.set(draft, revertData);
    }
  }
  await priceReservations(chain, [...passed.values()]);
  for (const [key, relay] of passed) results.set(key, { status: "new", relay });

  // A spent id alone proves nothing: only the logs tell this authorization from another, or from a cancellation.
  const effects = await findEffects(sources, chain, [...reverted.keys()]);
  for (const [draft, revertData] of reverted) {
    const spentBy = effects.get(draft.contract + draft.oneTimeId);
    const hasLanded = spentBy === draft.effect;
    results.set(callKey(draft), hasLanded ? known(draft) : { status: "rejected", revertData, spentBy });
  }
  return new Map(drafts.map((draft) => [draft, results.get(callKey(draft)) as Preflight]));
}

/** The keys of these drafts' calls that are in the queue or confirmed. */
async function findStoredCalls(db: Database, drafts: RelayDraft[]): Promise<Set<string>> {
  const rows = await db
    .select({ data: relays.data, id: relays.id, status: relays.status })
    .from(relays)
    .where(anyOf(relays.id, drafts.map(relayId)));
  return new Set(rows.filter(({ status }) => status !== "failed").map(({ id, data }) => id + data));
}

/** Sets each relay's reservation to what it can cost in a transaction of its own. */
async function priceReservations(chain: Chain, passed: PreparedRelay[]): Promise<void> {
  if (passed.length === 0) return;
  const [schedule, market] = await Promise.all([readSchedule(chain), readMarket(chain)]);
  for (const relay of passed) {
    const calls = [toCall(relay)];
    const gas = executionGas(calls, schedule);
    const overhead = await typicalOverhead(chain, encodeBatch(calls), gas);
    Object.assign(relay, reservationFor(chain, gas, overhead, market));
  }
}
