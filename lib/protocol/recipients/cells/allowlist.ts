import { zeroAddress } from "viem";
import { readAddress } from "../../address.ts";
import { NO_LIMIT } from "../../drops/claim-limits.ts";
import { type Cell, textOf } from "../formats/table.ts";
import type { Entry } from "../layout/entries.ts";
import type { Column, Layout } from "../layout/measure-columns.ts";
import type { ListOptions } from "../types.ts";
import { type AmountReading, amountReader, type NumberHints } from "./amounts.ts";

export function termColumns(columns: Column[]): Pick<Layout, "price" | "currency"> {
  const labelled = (pattern: RegExp): Column | undefined => columns.find(({ label }) => pattern.test(label));
  // Matches the headings `Price`, `mint_price` and `pricePerToken`, and then `currencyAddress`.
  return { price: labelled(/^(?:mint.?)?price\b|^price.?per/i), currency: labelled(/^currency/i) };
}

/** Matches `0`, `0.00` and `0,0`. */
const isZero = (cell: Cell): boolean => /^0+(?:[.,]0*)?$/.test(textOf(cell));
/** Matches a blank cell, `default` and `Unlimited`. */
const isUnset = (cell: Cell): boolean => /^(?:unlimited|default)?$/i.test(textOf(cell));

/** Reads a row's limit, price and currency. In thirdweb's files a limit of 0 and the zero address mean the phase's. */
export async function allowlistReader(
  entries: Entry[],
  hints: NumberHints,
  options: ListOptions,
): Promise<(entry: Entry) => AmountReading> {
  const asPrice = (entry: Entry): Entry => ({ ...entry, amount: entry.price ?? "" });
  const readLimit = await amountReader(entries, hints, { ...options, decimals: 0 });
  const readPrice = await amountReader(entries.map(asPrice), hints, { decimalMark: options.decimalMark });
  const plain = (amount: string | null): AmountReading => ({ amount, warnings: [] });

  function limitOf(entry: Entry): AmountReading {
    // Matches `unlimited` in any letter case.
    if (/^unlimited$/i.test(textOf(entry.amount))) return plain(NO_LIMIT);
    return isUnset(entry.amount) || isZero(entry.amount) ? plain(null) : readLimit(entry);
  }
  function priceOf(entry: Entry): AmountReading {
    const { price = "" } = entry;
    // Matches `free` in any letter case.
    if (isZero(price) || /^free$/i.test(textOf(price))) return plain("0");
    return isUnset(price) ? plain(null) : readPrice(asPrice(entry));
  }

  return (entry) => {
    const [limit, price] = [limitOf(entry), priceOf(entry)];
    if ("problem" in limit) return limit;
    if ("problem" in price) return price;
    const { address, problem } = readAddress(
      isUnset(entry.currency ?? "") ? zeroAddress : textOf(entry.currency),
    );
    if (problem !== undefined) return { problem: `The currency: ${problem}` };
    const terms = {
      ...(price.amount !== null && { price: price.amount }),
      ...(address !== zeroAddress && { currency: address }),
    };
    return { amount: limit.amount, warnings: [...limit.warnings, ...price.warnings], terms };
  };
}
