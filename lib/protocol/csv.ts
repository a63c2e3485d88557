import { stringify } from "csv-stringify/browser/esm/sync";

/** Makes Excel read the file as UTF-8. */
export const BYTE_ORDER_MARK = "\uFEFF";

/**
 * Where a formula can start: at the start of a cell, or after a semicolon, a tab or a line break, since a spreadsheet
 * that uses another separator would start a cell there.
 */
const FORMULA_START = /(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠\t\r])/g;

/** Rows as CSV with no cell that a spreadsheet would run: an apostrophe keeps it text. */
export function toCsv(rows: string[][]): string {
  const defused = rows.map((row) => row.map((cell) => cell.replace(FORMULA_START, "$1'")));
  return stringify(defused, { record_delimiter: "windows", quoted_match: /[\r\n]/ });
}
