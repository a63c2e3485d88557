import { quote } from "../../errors.ts";
import { mentionsAddress } from "../cells/address-patterns.ts";
import { looksLikeNumber } from "../cells/numbers.ts";
import { type Row, textOf } from "../formats/table.ts";
import type { Column, Layout } from "./measure-columns.ts";

/** How a cell and the next could be one number that the separator has cut: `1,000` or `2,5`. */
function splitKindAt({ cells, separator }: Row, index: number): "group" | "decimal" | undefined {
  if (separator !== "," && separator !== " ") return undefined;
  const [head, tail] = [textOf(cells[index]), textOf(cells[index + 1])];
  // The first cell must be a number such as `1`, `$12` or `1.234`.
  if (!/^[$€£]?\d[\d. ]*$/.test(head)) return undefined;
  // A group of thousands is like `000`, `250.75` or `000 USDC`.
  if (/^\d{3}(?:[.,]\d+)?(?: \D+)?$/.test(tail) && !head.includes(".")) return "group";
  // A fraction such as `5` can follow a number whose points only group thousands, such as `1.234`.
  return separator === "," && /^\d+$/.test(tail) && /^[^.]*(?:\.\d{3})*$/.test(head) ? "decimal" : undefined;
}

/** Whether these columns are the pieces of one amount, so that choosing between them would be wrong. */
export function isOneSplitAmount([first, ...others]: Column[], rows: Row[]): boolean {
  if (!first || others.some(({ hasHeading, index }, at) => hasHeading || index !== first.index + at + 1))
    return false;
  const long = rows.filter(({ cells }) => textOf(cells[first.index + 1]) !== "");
  const isRagged = long.length < first.filled;
  return long.every((row) =>
    isRagged ? splitKindAt(row, first.index) : splitKindAt(row, first.index) === "group",
  );
}

/** Catches a row whose cells have slipped out of their columns, which would change an amount or lose an address. */
export function shapeProblem(
  row: Row,
  headerWidth: number,
  layout: Layout,
  isChosen: boolean,
): string | undefined {
  const { all, address, amount } = layout;
  const { cells, separator } = row;
  const next = amount && all[amount.index + 1];
  const cut = amount && splitKindAt(row, amount.index);
  if (amount && next && cut) {
    const tail = textOf(cells[next.index]);
    const isTooWide = amount.hasHeading
      ? cells.length > headerWidth
      : !isChosen || next.filled < amount.filled;
    const isNoColumnForIt =
      next.role === "note" ||
      next.numbers <= next.filled / 2 ||
      (layout.tokens.length > 0 && next.label === "id");
    if (isTooWide || (cut === "group" && (isNoColumnForIt || tail.startsWith("000")))) {
      const number = quote(`${textOf(cells[amount.index])}${separator}${tail}`);
      return `${number} could be one number or two columns. Write the amount like 1250.5, or put it in quotes.`;
    }
  }

  const width = Math.max(headerWidth, address.index + 1, (amount?.index ?? 0) + 1);
  if (cells.length <= width) return undefined;
  const isSecondAddress = ({ index, hex }: Column): boolean =>
    hex <= address.filled / 2 && mentionsAddress(textOf(cells[index]));
  if (all.slice(width, cells.length).some(isSecondAddress)) {
    return "This line holds more than one address. Give each its own line.";
  }
  // A cell to the left may have been cut in two, which puts another value in the amount's place.
  const mayBeShifted = amount?.hasHeading && amount.index > 1;
  if (
    mayBeShifted &&
    cells.slice(width).some(textOf) &&
    cells
      .slice(amount.index + 1)
      .map(textOf)
      .some(looksLikeNumber)
  ) {
    return `This line has more cells than the header's ${width}. Put any value that holds a separator in quotes.`;
  }
  return undefined;
}
