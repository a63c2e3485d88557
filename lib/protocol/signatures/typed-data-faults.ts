type Types = Record<string, { name: string; type: string }[]>;

/** Far more than any real message takes, and a fraction of a second. */
const MAX_STEPS = 20_000;

/** JSON rounds a large number, and an encoder takes "" for 0, so either would sign another value than was meant. */
const isExact = (value: unknown): boolean =>
  Number.isSafeInteger(value) || (typeof value === "string" && /^(-?\d+|0x[\da-f]+)$/i.test(value));

/**
 * Finds a reason not to sign typed data that an encoder would accept. Types that refer to each other many times can
 * make a small message cost without bound, so the work of hashing it is counted first.
 */
export function findTypedDataFault(types: Types, primaryType: string, message: unknown): string | undefined {
  const members = Object.values(types).flat().length;
  let steps = 0;
  let fault: string | undefined;

  function walk(type: string, value: unknown): void {
    steps += 1 + (typeof value === "string" ? value.length / 100 : 0);
    if (/^u?int\d*$/.test(type) && value !== undefined && !isExact(value))
      fault ??= `Has a ${type} that is not an exact integer. Write it as a decimal string.`;
    const item = /^(.*)\[\d*\]$/.exec(type)?.[1];
    const fields = Object.hasOwn(types, type) ? types[type] : undefined;
    // The encoder writes out the type again for each struct value.
    if (fields) steps += members / 20;
    const parts = item
      ? (Array.isArray(value) ? value : []).map((inner): [string, unknown] => [item, inner])
      : (value === undefined ? [] : (fields ?? [])).map(({ name, type }): [string, unknown] => [
          type,
          Object.hasOwn(Object(value), name) ? (value as Record<string, unknown>)[name] : undefined,
        ]);
    for (const part of parts) if (steps <= MAX_STEPS) walk(...part);
  }

  walk(primaryType, message);
  return steps > MAX_STEPS ? "Has too many values to sign." : fault;
}
