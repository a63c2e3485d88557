import type { Logger } from "pino";
import { AppError } from "../../protocol/errors.ts";
import { isNodeFailure } from "../chain/failures.ts";
import { isDatabaseOutage } from "../db/failures.ts";

/**
 * Turns any error into the `AppError` that the caller is told. The original error goes to the log, which hides
 * secrets.
 *
 * The result never has a `cause`. A cause can quote a node's URL, and Next prints whatever a page throws, causes
 * included, without going through our log.
 */
export function toAppError(err: unknown, log: Logger): AppError {
  if (err instanceof AppError) {
    if (err.cause === undefined) return err;
    log.debug({ err }, "A request was refused");
    return new AppError(err.code, err.message, err.details);
  }
  if (isNodeFailure(err)) {
    log.warn({ err }, "A chain's node did not answer");
    return new AppError(
      "chain_unavailable",
      "The chain's node did not answer. Nothing was changed; try again.",
    );
  }
  if (isDatabaseOutage(err)) {
    log.warn({ err }, "The database did not answer");
    return new AppError("database_unavailable", "The database did not answer. Try again.");
  }
  log.error({ err }, "A request failed");
  return new AppError("internal_error", "The server failed. Its log has the cause.");
}
