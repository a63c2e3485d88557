const LEAST_WAIT_MS = 1_000;
const MOST_WAIT_MS = 120_000;

/**
 * How long to wait before asking again about something that has been in the way for `lastedMs`. What ends soon is
 * noticed soon, and what lasts all day costs 720 tries.
 */
export function backoffMs(lastedMs: number, mostMs = MOST_WAIT_MS): number {
  return Math.min(Math.max(lastedMs / 4, LEAST_WAIT_MS), mostMs);
}
