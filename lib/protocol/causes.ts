import { AppError } from "./errors.ts";

type ErrorFields = Record<string, unknown>;

/** Ends the walk if errors name each other as their causes. */
const MAX_CAUSES = 20;

/** An error and every error that caused it, outermost first. It is meant for logs. */
export function allCausesOf(error: unknown): ErrorFields[] {
  const causes: ErrorFields[] = [];
  for (let cause = error; typeof cause === "object" && cause !== null && causes.length < MAX_CAUSES; ) {
    const fields = cause as ErrorFields;
    causes.push(fields);
    cause = fields.cause;
  }
  return causes;
}

/**
 * An error and its causes, outermost first, for code that classifies or explains a failure.
 * The list ends at the first `AppError`: whoever threw it has already decided what its cause means.
 */
export function causesOf(error: unknown): ErrorFields[] {
  const causes = allCausesOf(error);
  const last = causes.findIndex((cause) => cause instanceof AppError);
  return last === -1 ? causes : causes.slice(0, last + 1);
}
