import type { DescribedItem } from "./types.ts";

/** What is after the last slash of a path or a link. */
export const baseNameOf = (path: string): string => path.split(/[/\\]/).at(-1) ?? "";

export const stemOf = (path: string): string => baseNameOf(path).replace(/\.[^.]+$/, "");

/** Names are the same whatever their case, and however macOS or Windows spells their accents. */
export const normalizeName = (name: string): string => name.normalize("NFC").toLowerCase();

/** Puts 2 before 10. */
export const naturalOrder: (a: string, b: string) => number = new Intl.Collator("en", { numeric: true })
  .compare;

/** The key that pairs an item with its artwork: a normalized name, in which `007` is `7`. */
export const keyOf = (name: string): string => normalizeName(name).replace(/^0+(?=\d+$)/, "");

/** Sorts items by their numbers, if each has a number. Generators list them in the random order of their making. */
export function sortByNumber(items: DescribedItem[]): DescribedItem[] {
  return items.every(({ key }) => /^\d+$/.test(key ?? ""))
    ? items.toSorted((a, b) => Number(a.key) - Number(b.key))
    : items;
}
