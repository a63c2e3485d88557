import { DAY, HOUR, MINUTE } from "../../../lib/protocol/time.ts";

export const figure = (value: number | bigint): string => value.toLocaleString("en");

export const count = (value: number, noun: string, plural = `${noun}s`): string =>
  `${figure(value)} ${value === 1 ? noun : plural}`;

export function duration(seconds: number): string {
  if (seconds >= 2 * DAY) return count(Math.round(seconds / DAY), "day");
  if (seconds >= 2 * HOUR) return count(Math.round(seconds / HOUR), "hour");
  if (seconds >= 2 * MINUTE) return count(Math.round(seconds / MINUTE), "minute");
  return count(Math.max(0, Math.round(seconds)), "second");
}
