import { AppError } from "../../errors.ts";
import { limits } from "../../limits.ts";
import { formatCount } from "../report.ts";

/** A value that its file marks as more than text. */
type TypedCell = {
  text: string;
  /** The file stores a number, so its point is a decimal point in any language. */
  isNumber?: true;
  /** How a spreadsheet shows it, where that is not its text: a date or a percentage. */
  shown?: string;
  /** The warning and the problem are reported only if the cell is used as an amount. */
  warning?: string;
  problem?: string;
};

export type Cell = string | TypedCell;

export type Row = {
  line: number;
  cells: (Cell | undefined)[];
  /** What the line was split at, in a text file. */
  separator?: string;
  problem?: string;
};

/** What every format is read into. It holds no blank rows. */
export type Table = {
  rows: Row[];
  /** Set where the format itself names the columns. */
  header?: Row;
  /** Whether a lone `1.234` is safely a decimal: spreadsheets that group by points do not write this format. */
  pointIsDecimal: boolean;
};

export const MAX_COLUMNS = 256;
export const MAX_CELLS = 5_000_000;
/** Titles, comments and totals may come on top of the recipients. */
const MAX_ROWS = limits.listRows + 1_000;

export function tooManyError(count: number, things: string): AppError {
  return new AppError("too_large", `The list has more than ${formatCount(count)} ${things}. Split it up.`);
}

/** Collects rows, and stops as soon as there is more than a list may hold. */
export class RowCollector {
  readonly rows: Row[] = [];
  private cellCount = 0;

  add(row: Row): void {
    if (!row.problem && row.cells.every(isBlank)) return;
    while (row.cells.length > MAX_COLUMNS && isBlank(row.cells.at(-1))) row.cells.pop();
    this.cellCount += row.cells.length;
    if (row.cells.length > MAX_COLUMNS) throw tooManyError(MAX_COLUMNS, "columns");
    if (this.cellCount > MAX_CELLS) throw tooManyError(MAX_CELLS, "cells");
    if (this.rows.push(row) > MAX_ROWS) throw tooManyError(limits.listRows, "rows");
  }
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === "string" ? cell : (cell?.text ?? "");
}

export const isBlank = (cell: Cell | undefined): boolean => textOf(cell) === "";

export const filledTexts = (row: Row): string[] => row.cells.map(textOf).filter(Boolean);

/** Drops invisible characters, and turns full-width and typographic ones into plain ones. */
export function normalizeCharacters(text: string): string {
  // Most text is plain ASCII. Text such as `１２` is not.
  if (!/[^\t -~]/.test(text)) return text;
  // In order, these match a zero-width space (`\u200b`), a full-width `５`, a curly `’` and a minus sign (`−`).
  return text
    .replace(/[^\P{C}\s]|\ufeff/gu, "")
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[‘’]/g, "'")
    .replace(/−/g, "-");
}

/** Normalizes and trims a cell, and takes off whatever keeps a spreadsheet from converting its value. */
export function cleanCell(text: string): string {
  const cell = normalizeCharacters(text).trim();
  // Matches the wrapping of `="0x12"`, `'0x12` and `“0x12”`.
  const bare = /^[="'“„`]/.test(cell) ? cell.replace(/^(?:="|["'“„`])|["'”“`]$/g, "").trim() : cell;
  // Any other whitespace, such as the tab in `a\tb`, becomes a space.
  return bare.replace(/[^\S ]/g, " ");
}
