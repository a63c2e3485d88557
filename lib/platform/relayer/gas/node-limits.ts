/**
 * `feeCap` bounds a transaction's gas limit times its fee, in wei. `batchGas` is the gas limit of a batch that the node
 * took after it refused a larger one. `leastTip` is the lowest tip that it takes.
 */
type Limit = "feeCap" | "batchGas" | "leastTip";

/** What a node has shown of its limits by refusing transactions. No request asks for them. */
export type NodeLimits = {
  get(limit: Limit): bigint | undefined;
  set(limit: Limit, value: bigint, keptMs?: number): void;
};

/** A limit may have been lifted, or have been a spare's. Learning it again costs one refused send. */
const KEPT_MS = 3_600_000;

export function nodeLimits(): NodeLimits {
  const known = new Map<Limit, { value: bigint; until: number }>();
  return {
    get(limit) {
      const found = known.get(limit);
      return found && Date.now() < found.until ? found.value : undefined;
    },
    set: (limit, value, keptMs = KEPT_MS) => void known.set(limit, { value, until: Date.now() + keptMs }),
  };
}
