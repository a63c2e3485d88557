import type { z } from "zod";
import { AppError } from "../../errors.ts";

const PROBLEMS_SHOWN = 100;

/** Returns the parsed value, or throws an error that names each field at fault. */
export function requireValid<Value>(result: z.ZodSafeParseResult<Value>): Value {
  if (result.success) return result.data;

  const { issues } = result.error;
  const details = issues.slice(0, PROBLEMS_SHOWN).map(({ path, message }) => ({
    path: path
      .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
      .join("")
      .replace(/^\./, ""),
    message: message.slice(0, 300),
  }));
  const first = details.slice(0, 3).map(({ path, message }) => `${path || "body"}: ${message}`);
  const more = issues.length > first.length ? ` And ${issues.length - first.length} more.` : "";
  const tooLarge = issues.some((issue) => issue.code === "custom" && issue.params?.tooLarge);
  throw new AppError(tooLarge ? "too_large" : "invalid_request", first.join(" ") + more, details, {
    cause: result.error,
  });
}
