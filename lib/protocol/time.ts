export const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** How far "from now" is backdated: a chain ten minutes behind, and a minute for its latest block's age. */
export const CLOCK_TOLERANCE = 11 * MINUTE;

export function nowSeconds(): number {
  return Math.floor(Date.now() / 1000);
}

export function toSeconds(iso: string): number {
  return Math.max(0, Math.floor(Date.parse(iso) / 1000));
}

const END_OF_9999 = 253_402_300_799;

/** Contracts write "never" as a huge number, which reads here as the last second that ISO 8601 can spell. */
export function toIso(seconds: number | bigint): string {
  return new Date(Math.min(Number(seconds), END_OF_9999) * 1000).toISOString().replace(".000", "");
}
