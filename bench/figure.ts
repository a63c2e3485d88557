import { execFileSync } from "node:child_process";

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

export function residentMiB(processIds: number[]): number {
  const sizes = String(execFileSync("ps", ["-o", "rss=", "-p", processIds.join()]))
    .trim()
    .split(/\s+/);
  return sizes.reduce((total, size) => total + Number(size), 0) / 1024;
}
