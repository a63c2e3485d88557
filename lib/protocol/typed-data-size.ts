type Types = Record<string, { name: string; type: string }[]>;

/** Far more than any real message takes, and a fraction of a second. */
const MOST_STEPS = 20_000;

/** Types that name each other many times make a small message cost without bound, so the hashing is counted first. */
export function isTooCostly(types: Types, primaryType: string, message: unknown): boolean {
  const members = Object.values(types).flat().length;
  let steps = 0;

  function walk(type: string, value: unknown): void {
    steps += 1 + (typeof value === "string" ? value.length / 100 : 0);
    const item = /^(.*)\[\d*\]$/.exec(type)?.[1];
    const fields = Object.hasOwn(types, type) ? types[type] : undefined;
    // Each struct has its type spelt out anew.
    if (fields) steps += members / 20;
    const parts = item
      ? (Array.isArray(value) ? value : []).map((inner): [string, unknown] => [item, inner])
      : (value === undefined ? [] : (fields ?? [])).map(({ name, type }): [string, unknown] => [
          type,
          Object.hasOwn(Object(value), name) ? (value as Record<string, unknown>)[name] : undefined,
        ]);
    for (const part of parts) if (steps <= MOST_STEPS) walk(...part);
  }

  walk(primaryType, message);
  return steps > MOST_STEPS;
}
