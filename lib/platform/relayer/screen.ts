import { createHash } from "node:crypto";
import type { Hex } from "viem";
import { gasForBatch } from "../../protocol/batch.ts";
import { inSlices } from "../../protocol/in-slices.ts";
import type { Chain } from "../chain/chains.ts";
import { anyOf } from "../db/bulk.ts";
import type { Platform } from "../platform.ts";
import type { RelayKinds } from "./context.ts";
import { effectsOn } from "./effects.ts";
import { type RelayDraft, relays } from "./schema.ts";
import { BATCH_SIZE, simulate } from "./simulate.ts";

/** A draft that is fit to queue. One whose `gasCharged` is 0 has landed already, or is in the queue. */
export type Screened = RelayDraft & {
  id: string;
  gasLimit: number;
  gasReserved: number;
  gasCharged: 0 | null;
};

/** `spentBy` is the effect of whatever else has used the draft's slot. */
export type Rejected = { revertData: Hex; spentBy?: string };

/** Room for a passkey wallet's signature check. */
const MAX_CALL_GAS = 500_000;
/** A call can cost this much more alone than behind others: two fresh storage slots, and cold reads. */
const GAS_HEADROOM = 55_000;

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

export function withGasLimit(draft: RelayDraft, gasLimit: number): Screened {
  const gasReserved = Number(gasForBatch([{ to: draft.contract, data: draft.data, gas: gasLimit }]));
  return { ...draft, id: relayId(draft), gasLimit, gasReserved, gasCharged: null };
}

/** It needs a gas limit all the same, since a reorg can leave it for the relayer to send. */
const free = (draft: RelayDraft): Screened => ({ ...withGasLimit(draft, MAX_CALL_GAS), gasCharged: 0 });

/** Has the contracts themselves judge drafts on one chain, in order, without paying for anything. Keyed by draft. */
export async function screenRelays(
  platform: Platform,
  chain: Chain,
  kinds: Pick<RelayKinds, "spendsIn">,
  drafts: RelayDraft[],
  tryOut = simulate,
): Promise<Map<RelayDraft, Screened | Rejected>> {
  const verdicts = new Map<RelayDraft, Screened | Rejected>();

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
      slice.map(({ contract, data }) => ({ to: contract, data, gas: MAX_CALL_GAS })),
    );
    for (const [index, draft] of slice.entries()) {
      const { ok, gasUsed = 0, revertData = "0x" } = outcomes[index] ?? {};
      verdicts.set(draft, ok ? withGasLimit(draft, gasUsed + GAS_HEADROOM) : { revertData });
      if (!ok) rejected.push(draft);
    }
  }

  // A spent slot alone proves nothing: only the logs tell this authorization from another, or from a cancellation.
  const spentBy = await effectsOn(platform, chain, kinds, rejected);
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
