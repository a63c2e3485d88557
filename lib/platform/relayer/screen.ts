import { createHash } from "node:crypto";
import type { Hex } from "viem";
import { encodeBatch, executionGas } from "../../protocol/chain/batch.ts";
import { inSlices } from "../../protocol/in-slices.ts";
import type { Chain } from "../chain/chains.ts";
import { anyOf } from "../db/bulk.ts";
import type { Platform } from "../platform.ts";
import { effectsOn } from "./effects.ts";
import { readMarket } from "./fees.ts";
import { type Reservation, readSchedule, reservationFor, typicalOverhead } from "./prices.ts";
import { type RelayDraft, relays } from "./schema.ts";
import { BATCH_SIZE, limitAfter, mostCallGas, simulate } from "./simulate.ts";

/** A draft that is fit to queue. One whose `gasCharged` is 0 has landed already, or is in the queue. */
export type Screened = RelayDraft & Reservation & { id: string; gasLimit: number; gasCharged: 0 | null };

/** `spentBy` is the effect of whatever else has used the draft's slot. */
export type Rejected = { revertData: Hex; spentBy?: string };

export function relayId({
  chainId,
  contract,
  slot,
  effect,
}: Pick<RelayDraft, "chainId" | "contract" | "slot" | "effect">): string {
  return createHash("sha256")
    .update([chainId, contract.toLowerCase(), slot, effect].join())
    .digest("hex")
    .slice(0, 32);
}

/** For a relay that counts against no budget. */
export function withGasLimit(draft: RelayDraft, gasLimit: number): Screened {
  return {
    ...draft,
    id: relayId(draft),
    gasLimit,
    gasReserved: gasLimit,
    costReserved: 0n,
    gasCharged: null,
  };
}

/** Reserves for each what it can cost in a transaction of its own. */
async function reserve(chain: Chain, passed: Screened[]): Promise<void> {
  if (passed.length === 0) return;
  const [schedule, market] = await Promise.all([readSchedule(chain), readMarket(chain)]);
  for (const relay of passed) {
    const calls = [{ to: relay.contract, data: relay.data, gas: relay.gasLimit }];
    const gas = executionGas(calls, schedule);
    const overhead = await typicalOverhead(chain, encodeBatch(calls), gas);
    Object.assign(relay, reservationFor(chain, gas, overhead, market));
  }
}

/** Has the contracts themselves judge drafts on one chain, in order, without paying for anything. Keyed by draft. */
export async function screenRelays(
  platform: Platform,
  chain: Chain,
  drafts: RelayDraft[],
  tryOut = simulate,
): Promise<Map<RelayDraft, Screened | Rejected>> {
  const verdicts = new Map<RelayDraft, Screened | Rejected>();
  if (drafts.length === 0) return verdicts;
  const schedule = await readSchedule(chain);
  const mostGas = mostCallGas(schedule);
  // It needs a gas limit all the same, since a reorg can leave it for the relayer to send.
  const free = (draft: RelayDraft): Screened => ({ ...withGasLimit(draft, mostGas), gasCharged: 0 });

  const stored = await platform.db
    .select({ data: relays.data, id: relays.id, status: relays.status })
    .from(relays)
    .where(anyOf(relays.id, drafts.map(relayId)));
  const seen = new Set(stored.filter(({ status }) => status !== "failed").map(({ id, data }) => id + data));
  const firsts = new Map<string, RelayDraft>();
  for (const draft of drafts) {
    const key = relayId(draft) + draft.data;
    if (seen.has(key)) verdicts.set(draft, free(draft));
    else if (!firsts.has(key)) firsts.set(key, draft);
  }

  const rejected: RelayDraft[] = [];
  for await (const slice of inSlices([...firsts.values()], BATCH_SIZE)) {
    const outcomes = await tryOut(
      chain,
      slice.map(({ contract, data }) => ({ to: contract, data, gas: mostGas })),
    );
    for (const [index, draft] of slice.entries()) {
      const { ok, gasUsed = 0, revertData = "0x" } = outcomes[index] ?? {};
      verdicts.set(draft, ok ? withGasLimit(draft, limitAfter(gasUsed, schedule)) : { revertData });
      if (!ok) rejected.push(draft);
    }
  }

  await reserve(
    chain,
    [...verdicts.values()].filter(
      (verdict): verdict is Screened => "id" in verdict && verdict.gasCharged === null,
    ),
  );

  // A spent slot alone proves nothing: only the logs tell this authorization from another, or from a cancellation.
  const spentBy = await effectsOn(platform, chain, rejected);
  for (const draft of rejected) {
    const effect = spentBy.get(draft.contract + draft.slot);
    verdicts.set(
      draft,
      effect === draft.effect ? free(draft) : { ...(verdicts.get(draft) as Rejected), spentBy: effect },
    );
  }

  for (const draft of drafts) {
    const first = firsts.get(relayId(draft) + draft.data);
    if (first) verdicts.set(draft, verdicts.get(first) as Screened | Rejected);
  }
  return verdicts;
}
