import { type Logger, pino } from "pino";
import { allCausesOf } from "../protocol/causes.ts";
import type { Config } from "./config/config.ts";
import { secretHider } from "./config/hide-secrets.ts";

/**
 * Logs one JSON object a line to standard error. An error that is logged as `err` is written with all of its causes,
 * and each message has its URLs and secrets removed.
 */
export function createLog(config: Config): Logger {
  const hide = secretHider(config);
  /** Errors from viem quote the node's URL and the request, and drizzle's quote whole rows. */
  const scrub = (text: unknown): string =>
    hide(String(text).replace(/\n(params|Request body):.*/s, "")).slice(0, 300);
  const err = (error: unknown): object => ({
    causes: allCausesOf(error).map(({ name, message }) => `${name}: ${scrub(message)}`),
    at: error instanceof Error ? error.stack?.split("\n").filter((line) => /^\s+at /.test(line)) : undefined,
  });
  return pino({ base: null, level: config.logLevel, serializers: { err } }, process.stderr);
}
