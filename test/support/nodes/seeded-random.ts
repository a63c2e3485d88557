import fc from "fast-check";

/** Gives whole numbers from 0 to 99, the same ones for the same seed. */
export function seededRandom(seed: number) {
  const rolls = fc.sample(fc.noBias(fc.nat(99)), { seed, numRuns: 5_000 });
  let next = 0;
  return () => rolls[next++ % rolls.length] as number;
}
