import { DAY, HOUR, MINUTE } from "../../../lib/protocol/time.ts";

export const formatNumber = (value: number | bigint): string => value.toLocaleString("en");

export const formatCount = (value: number, noun: string, plural = `${noun}s`): string =>
  `${formatNumber(value)} ${value === 1 ? noun : plural}`;

export function formatDuration(seconds: number): string {
  if (seconds >= 2 * DAY) return formatCount(Math.round(seconds / DAY), "day");
  if (seconds >= 2 * HOUR) return formatCount(Math.round(seconds / HOUR), "hour");
  if (seconds >= 2 * MINUTE) return formatCount(Math.round(seconds / MINUTE), "minute");
  return formatCount(Math.max(0, Math.round(seconds)), "second");
}
