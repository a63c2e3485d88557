import { forEachYielding } from "../../for-each-yielding.ts";
import { looksLikeHex, looksLikeName, withoutRemark } from "../cells/address-patterns.ts";
import { looksLikeNumber } from "../cells/numbers.ts";
import { textOf } from "../formats/table.ts";
import type { Body } from "./header.ts";
import { type Role, roleOf } from "./heading-roles.ts";

export type Column = {
  index: number;
  /** The heading or "Column 3"; no two are alike. */
  label: string;
  hasHeading: boolean;
  role: Role;
  /** How many of its cells hold anything, and how many look like each kind of thing. */
  filled: number;
  hex: number;
  names: number;
  numbers: number;
  /** Whether it reads 1, 2, 3… down the rows. */
  isSequence: boolean;
};

/** The part that each column plays. `tokens` are those that say which token is meant. */
export type Layout = {
  all: Column[];
  address: Column;
  amount: Column | undefined;
  tokens: Column[];
  price?: Column;
  currency?: Column;
};

/** Labels each column, and counts the cells in it that look like addresses, names and numbers. */
export async function measureColumns({ header, rows }: Body): Promise<Column[]> {
  const headings = Array.from(header?.cells ?? [], textOf);
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), headings.length);
  const columns = Array.from({ length: width }, (_, index): Column => {
    const heading = headings[index] ?? "";
    const isRepeated = headings.filter((other) => other.toLowerCase() === heading.toLowerCase()).length > 1;
    const named = heading.slice(0, 60) + (isRepeated || heading.length > 60 ? ` (column ${index + 1})` : "");
    const label = heading ? named : `Column ${index + 1}`;
    const tally = { filled: 0, hex: 0, names: 0, numbers: 0, isSequence: true };
    return { index, label, hasHeading: heading !== "", role: roleOf(heading), ...tally };
  });
  await forEachYielding(rows, ({ cells }) => {
    cells.forEach((cell, index) => {
      const column = columns[index];
      const text = withoutRemark(textOf(cell));
      if (!column || text === "") return;
      column.filled++;
      // Matches a rank such as `3`, `#3` or `3.`, which is compared without its punctuation.
      column.isSequence &&= /^#?\d+[.)]?$/.test(text) && Number(text.replace(/\D/g, "")) === column.filled;
      if (typeof cell === "object") column.numbers += cell.isNumber || !column.hasHeading ? 1 : 0;
      else if (looksLikeHex(text)) column.hex++;
      else if (looksLikeName(text)) column.names++;
      else if (looksLikeNumber(text)) column.numbers++;
    });
  });
  return columns;
}
