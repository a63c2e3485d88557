const MIN_WAIT_MS = 1_000;
const MAX_WAIT_MS = 120_000;

/**
 * Returns how long to wait before checking again on an obstacle that has lasted `lastedMs`. The end of a short
 * obstacle is noticed soon, and an obstacle that lasts all day costs about 720 tries.
 */
export function backoffMs(lastedMs: number, maxMs = MAX_WAIT_MS): number {
  return Math.min(Math.max(lastedMs / 4, MIN_WAIT_MS), maxMs);
}
