/** One measurement beside what it is compared with. */
export type Figure = {
  name: string;
  unit: string;
  ours: number;
  baseline: number;
  baselineName: string;
  target: string;
};

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}
