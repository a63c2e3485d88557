/** Counts calls as a provider bills them: each call of a batch, and the refused ones too. */
export function countRequests() {
  let counts: Record<string, number> = {};
  return {
    add(method: string) {
      counts[method] = (counts[method] ?? 0) + 1;
    },
    byMethod: () => ({ ...counts }),
    total: () => Object.values(counts).reduce((sum, count) => sum + count, 0),
    reset() {
      counts = {};
    },
  };
}
