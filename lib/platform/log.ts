import { type Logger, pino } from "pino";
import { causesOf } from "../protocol/causes.ts";

/** Errors from viem quote the node's URL, which may hold a key, and drizzle's quote whole rows. */
function describe(error: unknown): object {
  const scrub = (text: unknown): string =>
    String(text)
      .replace(/https?:\/\/\S+/g, "<url>")
      .slice(0, 300);
  return {
    causes: causesOf(error).map(({ name, message }) => `${name}: ${scrub(message)}`),
    at: error instanceof Error ? error.stack?.split("\n").filter((line) => /^\s+at /.test(line)) : undefined,
  };
}

export function createLog(): Logger {
  return pino({ base: null, serializers: { err: describe } }, process.stderr);
}
