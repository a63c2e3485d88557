/** An error and all that caused it, outermost first. */
export function causesOf(error: unknown): Record<string, unknown>[] {
  const causes: Record<string, unknown>[] = [];
  for (let cause = error; typeof cause === "object" && cause !== null && causes.length < 20; ) {
    const fields = cause as Record<string, unknown>;
    causes.push(fields);
    cause = fields.cause;
  }
  return causes;
}
