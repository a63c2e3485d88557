import type { Header } from "./headers.ts";

/** Learns from the heads that it is shown when a chain's next block is due. */
type BlockClock = {
  observe(header: Header): void;
  blockSeconds(): number;
  /** True once the chain has made empty blocks, which a chain that makes blocks on demand never does. */
  isSteady(): boolean;
  /** How much older the newest head is than a head that has just been made. */
  headAgeSeconds(): number;
  /** True if a newer block than the newest head may exist by now. */
  isBlockDue(): boolean;
  /** When to ask again, in milliseconds since 1970, after an answer at `answeredAt`. */
  nextAskAt(answeredAt: number): number;
};

const [FASTEST_SECONDS, SLOWEST_SECONDS] = [0.1, 12];
/**
 * If every head is first seen this long after its timestamp, one of the clocks is wrong. A late poll cannot explain
 * it.
 */
const CLOCK_SKEW_SECONDS = 15;

const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

export function startBlockClock(): BlockClock {
  let newest: Header | undefined;
  /** The last two measured block times. The shorter is used, so that one missed block does not slow the polling. */
  let intervals: number[] = [];
  let emptyHeads = 0;
  /** The smallest lead, in seconds, that our clock has had over a head's timestamp. */
  let offset = Number.POSITIVE_INFINITY;

  const blockSeconds = (): number =>
    intervals.length === 0 ? 1 : clamp(Math.min(...intervals), FASTEST_SECONDS, SLOWEST_SECONDS);
  /** The earliest that a node can have had this block, by our clock. */
  const madeAt = ({ time }: Header): number =>
    (time + (offset < CLOCK_SKEW_SECONDS ? Math.min(offset, 0.5) : offset)) * 1000;

  return {
    observe(header) {
      offset = Math.min(offset, Date.now() / 1000 - header.time);
      if (newest && header.number > newest.number)
        intervals = [...intervals.slice(-1), (header.time - newest.time) / (header.number - newest.number)];
      if (header.isEmpty && header.hash !== newest?.hash) emptyHeads++;
      newest = header;
    },
    blockSeconds,
    isSteady: () => emptyHeads >= 3,
    headAgeSeconds: () => (newest ? Date.now() / 1000 - offset - newest.time : 0),
    // Timestamps are whole seconds, so nothing finer can be told.
    isBlockDue: () => !newest || Date.now() - madeAt(newest) > Math.max(1, blockSeconds()) * 1000,
    nextAskAt(answeredAt) {
      if (!newest) return 0;
      const blockMs = blockSeconds() * 1000;
      const dueAt = Math.min(madeAt(newest), answeredAt) + blockMs;
      const overdueMs = answeredAt - dueAt;
      const minGapMs = blockMs < 1000 ? 1000 : clamp(Math.max(blockMs / 8, overdueMs / 4), 500, 3000);
      return Math.max(dueAt, answeredAt + minGapMs);
    },
  };
}
