/** One measurement beside what it is compared with. */
export type Figure = {
  name: string;
  unit: string;
  ours: number;
  baseline: number;
  baselineName: string;
  target: string;
};
