import type { Logger } from "pino";
import { AppError } from "../../protocol/errors.ts";
import { isNodeFailure } from "../chain/failures.ts";
import { isDatabaseOutage } from "../db/failures.ts";

/** What the caller is told. Anything unforeseen goes to the log, and none of it to the caller. */
export function toAppError(err: unknown, log: Logger): AppError {
  if (err instanceof AppError) return err;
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
