import { AppError, quote } from "../../errors.ts";
import { DAY } from "../../time.ts";
import { looksLikeRecipient, mentionsAddress } from "../cells/address-patterns.ts";
import { quoteAll, type Report, unreadableListError } from "../report.ts";
import {
  type Cell,
  isBlank,
  MAX_COLUMNS,
  type Row,
  RowCollector,
  type Table,
  textOf,
  tooManyError,
} from "./table.ts";
import { MAX_LINES, readLines } from "./text-table.ts";
import { type Cleaner, cleanString, isStringRun, openWorkbook, type Workbook } from "./xlsx-workbook.ts";
import { type Attributes, walkXml } from "./xml.ts";

/** A spreadsheet keeps and shows this many digits of a number. */
const SHEET_DIGITS = 15;

type Sheet = { name: string; isHidden: boolean; rows: Row[]; hiddenLines: number[] };

export async function readXlsxTable(bytes: Uint8Array, report: Report): Promise<Table> {
  const sheets = await readSheets(bytes, cleanString);
  const { rows, hiddenLines } = chooseSheet(sheets, report);
  const hidden = hiddenLines[0];
  if (hidden)
    report.warn(hidden, `Hidden or filtered rows are read too: ${hiddenLines.length} in this sheet.`);

  const isPastedText = rows.every(({ cells }) => cells.length === 1 && typeof cells[0] === "string");
  if (!isPastedText) return { rows, pointIsDecimal: false };
  const lines = new Array<string>(rows.at(-1)?.line ?? 0).fill("");
  for (const { line, cells } of rows) lines[line - 1] = textOf(cells[0]);
  return readLines(lines);
}

function chooseSheet(sheets: Sheet[], report: Report): Sheet {
  const isRecipient = (cell: Cell | undefined): boolean =>
    mentionsAddress(textOf(cell)) || looksLikeRecipient(textOf(cell));
  const lists = sheets.filter(({ rows }) => rows.some(({ cells }) => cells.some(isRecipient)));
  const visible = lists.filter(({ isHidden }) => !isHidden);
  if (visible.length > 1) {
    const names = quoteAll(visible.map(({ name }) => name));
    throw unreadableListError(
      `The sheets ${names} each hold addresses. Save the one you want as .csv, or hide the others.`,
    );
  }
  const chosen = visible[0] ?? lists[0] ?? sheets[0];
  if (!chosen) throw unreadableListError("The workbook is empty.");
  const others = sheets.filter((sheet) => sheet !== chosen).map(({ name }) => name);
  if (others.length > 0)
    report.warn(1, `Only the sheet ${quote(chosen.name)} is read, not ${quoteAll(others)}.`);
  return chosen;
}

/** Gives the sheets that hold anything. The limits on rows and cells count them all together. */
export async function readSheets(bytes: Uint8Array, clean: Cleaner): Promise<Sheet[]> {
  const collector = new RowCollector();
  const sheets: Sheet[] = [];
  try {
    const workbook = await openWorkbook(bytes, clean);
    for (const { name, isHidden, xml } of workbook.sheets) {
      const start = collector.rows.length;
      const hiddenLines = await readSheet(xml, workbook, collector);
      sheets.push({ name, isHidden, hiddenLines, rows: collector.rows.slice(start) });
    }
  } catch (error) {
    if (error instanceof AppError) throw error;
    throw unreadableListError(
      "This .xlsx or zip file is damaged or cut off. Save it again, or save it as .csv.",
      1,
      undefined,
      { cause: error },
    );
  }
  return sheets.filter(({ rows }) => rows.length > 0);
}

async function readSheet(xml: Uint8Array[], workbook: Workbook, collector: RowCollector): Promise<number[]> {
  const hiddenLines: number[] = [];
  let row: Row = { line: 0, cells: [] };
  let isHidden = false;
  let column = -1;
  let cell: Attributes = {};
  let stored = "";
  let hasFormula = false;
  await walkXml(xml, {
    open(name, attributes) {
      if (name === "row") {
        const line = Number(attributes.r ?? row.line + 1);
        if (!Number.isInteger(line) || line <= row.line || line > MAX_LINES)
          throw new Error("Bad row number.");
        row = { line, cells: [] };
        isHidden = attributes.hidden === "1" || attributes.hidden === "true";
        column = -1;
      } else if (name === "c") {
        column = attributes.r ? columnIndex(attributes.r) : column + 1;
        cell = attributes;
        stored = "";
        hasFormula = false;
      }
    },
    close(name, text, parent) {
      if (name === "v" || isStringRun(name, parent)) stored += text;
      else if (name === "f") hasFormula = true;
      else if (name === "c") {
        const value =
          hasFormula && stored === "" && cell.t !== "str" ? UNCALCULATED : cellOf(stored, cell, workbook);
        if (isBlank(value)) return;
        if (column >= MAX_COLUMNS) throw tooManyError(MAX_COLUMNS, "columns");
        row.cells[column] = value;
      } else if (name === "row") {
        collector.add(row);
        if (isHidden && row.cells.length > 0) hiddenLines.push(row.line);
      }
    },
  });
  return hiddenLines;
}

/** "A1" is in column 0 and "AA1" in column 26. */
function columnIndex(reference: string): number {
  // Takes the letters from a reference such as `AB12`.
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0];
  if (!letters) throw new Error("Bad cell reference.");
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

const UNCALCULATED: Cell = {
  text: "=…",
  isNumber: true,
  problem: "The amount is a formula with no saved result. Open the file in a spreadsheet and save it again.",
};

function cellOf(stored: string, { t: type = "n", s: styleIndex }: Attributes, workbook: Workbook): Cell {
  if (stored === "") return "";
  if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
  if (type === "s") {
    const shared = workbook.sharedStrings[Number(stored)];
    if (shared === undefined) throw new Error("A shared string is missing.");
    return shared;
  }
  if (type !== "n" && type !== "d") return workbook.clean(stored);
  const style = type === "d" ? "date" : (workbook.styles[Number(styleIndex ?? 0)] ?? "plain");
  if (style === "plain") return numberAsShown(stored.trim());
  const shownAs = style === "date" ? "a date or a time" : "a percentage";
  return {
    text: stored,
    shown:
      style === "date"
        ? dateAsShown(stored, workbook)
        : `${Number((Number(stored) * 100).toPrecision(SHEET_DIGITS))}%`,
    problem: `The amount is formatted as ${shownAs}. Format it as a number and check it.`,
  };
}

function dateAsShown(stored: string, { epoch }: Workbook): string {
  const date = new Date(epoch + Math.round(Number(stored) * DAY) * 1000);
  // Drops the milliseconds, and a time of midnight as in `2024-01-31T00:00:00.000Z`.
  return date.toJSON()?.replace(/(T00:00:00)?\.000Z$/, "") ?? stored;
}

/** Counts significant digits. `0.01250e7` has three, once its point, its exponent and its outer zeros are dropped. */
const digitCount = (number: string): number =>
  /[1-9](?:\d*[1-9])?/.exec(number.replace(/e.*|\./gi, ""))?.[0].length ?? 0;

/** Excel stores 2.3 as 2.2999999999999998. Only such a 16th or 17th digit is rounded; all else stays as stored. */
function numberAsShown(stored: string): Cell {
  const storedDigits = digitCount(stored);
  // A float has a point or an exponent, as `2.2999999999999998` does.
  const isFloat = storedDigits > SHEET_DIGITS && storedDigits <= 17 && /[.e]/i.test(stored);
  const text = isFloat ? String(Number(Number(stored).toPrecision(SHEET_DIGITS))) : stored;
  const isFull = digitCount(text) >= SHEET_DIGITS - (isFloat ? 1 : 0) || Number(text) >= 10 ** SHEET_DIGITS;
  if (!isFull) return { text, isNumber: true };
  const warning = `A spreadsheet keeps ${SHEET_DIGITS} digits, so ${quote(text)} may have lost some. A cell formatted as text keeps them all.`;
  return { text, isNumber: true, warning };
}
