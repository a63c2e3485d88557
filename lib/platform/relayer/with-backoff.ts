import { AppError } from "../../protocol/errors.ts";
import type { Chain } from "../chain/chains.ts";
import { isNodeFailure } from "../chain/failures.ts";
import { backoffMs } from "../jobs/backoff.ts";
import { nodeFailingMessage } from "./pause-messages.ts";

/** An attempt made no progress. `pause` gives the reason, if an operator should see it. */
export type Blocked = { pause?: string };

type Attempt = () => Promise<Blocked | undefined>;

/** Fewer failures in a row than this are taken for a passing fault of the node. */
const FAILURES_TO_PAUSE = 3;

/**
 * Runs one step of the relayer's round, and less and less often while the step is blocked. It runs at once when
 * `situation` changes, and within a second when the relayer is woken. A node that keeps failing becomes a pause.
 */
export function withBackoff(
  chain: Chain,
  wokenAt: () => number,
): (situation: string, attempt: Attempt) => Promise<Blocked | undefined> {
  let last: { blocked: Blocked; situation: string; since: number; at: number } | undefined;
  let failures = 0;

  function toBlocked(error: unknown): Blocked {
    if (isNodeFailure(error) && ++failures >= FAILURES_TO_PAUSE)
      return { pause: nodeFailingMessage(chain, error) };
    if (error instanceof AppError && !isNodeFailure(error)) return { pause: error.message };
    throw error;
  }

  return async (situation, attempt) => {
    const at = Date.now();
    if (last?.situation === situation) {
      const lasted = wokenAt() >= last.at ? 0 : last.at - last.since;
      if (at - last.at < backoffMs(lasted)) return last.blocked;
    }
    const blocked = await attempt().then((found) => {
      failures = 0;
      return found;
    }, toBlocked);
    last = blocked && { blocked, situation, since: last?.since ?? at, at };
    return blocked;
  };
}
