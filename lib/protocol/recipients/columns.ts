import { quote } from "../errors.ts";
import { looksLikeHex, looksLikeName, withoutRemark } from "./address-cell.ts";
import type { Body } from "./header.ts";
import { type Role, roleOf } from "./headings.ts";
import { looksLikeNumber } from "./numbers.ts";
import { forEachPaced } from "./pace.ts";
import { quoteAll, type Report, unreadable } from "./report.ts";
import { textOf } from "./table.ts";
import type { ListOptions } from "./types.ts";

/** The `amountColumn` that reads the addresses alone. */
const NO_AMOUNTS = "No amounts";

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
  counts: boolean;
};

export type Layout = { all: Column[]; address: Column; amount: Column | undefined; tokens: Column[] };

type Choice = { body: Body; options: ListOptions; report: Report; line: number };

export async function findColumns(body: Body, options: ListOptions, report: Report): Promise<Layout> {
  const all = await surveyColumns(body);
  const choice = { body, options, report, line: (body.header ?? body.rows[0])?.line ?? 1 };
  const address = chooseAddress(all, choice);
  const others = all.filter((column) => column !== address);
  const amount = chooseAmount(others, address, choice);
  const price = others.find(({ label, filled }) => /^price$/i.test(label) && filled > 0);
  if (price && price !== amount) report.warn(choice.line, `The column ${quote(price.label)} is not used.`);
  return {
    all,
    address,
    amount,
    tokens: others.filter((column) => column !== amount && column.role === "token"),
  };
}

async function surveyColumns({ header, rows }: Body): Promise<Column[]> {
  const headings = Array.from(header?.cells ?? [], textOf);
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), headings.length);
  const columns = Array.from({ length: width }, (_, index): Column => {
    const heading = headings[index] ?? "";
    const isRepeated = headings.filter((other) => other.toLowerCase() === heading.toLowerCase()).length > 1;
    const named = heading.slice(0, 60) + (isRepeated || heading.length > 60 ? ` (column ${index + 1})` : "");
    const label = heading ? named : `Column ${index + 1}`;
    const tally = { filled: 0, hex: 0, names: 0, numbers: 0, counts: true };
    return { index, label, hasHeading: heading !== "", role: roleOf(heading), ...tally };
  });
  await forEachPaced(rows, ({ cells }) => {
    cells.forEach((cell, index) => {
      const column = columns[index];
      const text = withoutRemark(textOf(cell));
      if (!column || text === "") return;
      column.filled++;
      column.counts &&= /^#?\d+[.)]?$/.test(text) && Number(text.replace(/\D/g, "")) === column.filled;
      if (typeof cell === "object") column.numbers += cell.isNumber || column.role === "unknown" ? 1 : 0;
      else if (looksLikeHex(text)) column.hex++;
      else if (looksLikeName(text)) column.names++;
      else if (looksLikeNumber(text)) column.numbers++;
    });
  });
  return columns;
}

/** Applies each preference in turn, passing over one that would leave nothing. */
function narrow(columns: Column[], ...preferences: ((column: Column) => boolean)[]): Column[] {
  return preferences.reduce((left, prefer) => (left.some(prefer) ? left.filter(prefer) : left), columns);
}

const labels = (columns: Column[]): string[] => columns.map(({ label }) => label);

function named(columns: Column[], name: string): Column | undefined {
  const wanted = name.trim().toLowerCase();
  return columns.find(({ label }) => label.toLowerCase() === wanted);
}

function chooseAddress(all: Column[], { body, options, report, line }: Choice): Column {
  const candidates = all.filter(({ hex, names, role }) => hex + names > 0 || role === "recipient");
  if (candidates.length === 0) {
    throw unreadable("No addresses were found. Each row needs one: 0x and 40 hexadecimal digits.", line);
  }
  const ask = (message: string, columns: Column[]): Error =>
    unreadable(message, line, { fix: "addressColumn", choices: labels(columns) });

  if (options.addressColumn !== undefined) {
    const chosen = named(all, options.addressColumn);
    if (!chosen)
      throw ask(
        `There is no column ${quote(options.addressColumn)}. Choose the recipients' column.`,
        candidates,
      );
    return chosen;
  }
  const parties = narrow(candidates, ({ role }) => role !== "token" && role !== "other");
  const likely = narrow(
    parties,
    ({ hex, names }) => hex + names > 0,
    ({ role }) => role === "recipient",
    ({ hex }) => hex > 0,
    ({ hex, names }) => hex + names > body.rows.length / 2,
  );
  const [column] = likely;
  if (!column || likely.length > 1) {
    throw ask(
      `The columns ${quoteAll(labels(likely))} each hold addresses. Choose the recipients' column.`,
      likely,
    );
  }
  const rivals = parties.filter((other) => other !== column && other.hex > 0);
  if (rivals.length > 0) {
    report.warn(
      line,
      `Addresses are read from ${quote(column.label)}, not from ${quoteAll(labels(rivals))}.`,
    );
  }
  return column;
}

function chooseAmount(others: Column[], address: Column, choice: Choice): Column | undefined {
  const { options, report, line, body } = choice;
  const isNamed = ({ role }: Column): boolean => role === "amount" || role === "value";
  const isNumeric = ({ numbers, filled }: Column): boolean => numbers > 0 && numbers >= filled / 2;
  const candidates = others.filter(
    (column) => column.role !== "other" && (column.numbers > 0 || (isNamed(column) && column.filled > 0)),
  );
  const ask = (message: string, columns: Column[]): Error =>
    unreadable(message, line, { fix: "amountColumn", choices: [...labels(columns), NO_AMOUNTS] });

  if (options.amountColumn !== undefined) {
    const chosen = named(others, options.amountColumn);
    if (chosen || options.amountColumn === NO_AMOUNTS) return chosen;
    throw ask(`There is no column ${quote(options.amountColumn)}. Choose the amounts' column.`, candidates);
  }
  const isRank = (column: Column): boolean =>
    column.counts && column.index < address.index && !isNamed(column);
  const likely = narrow(
    candidates,
    (column) => isNumeric(column) || isNamed(column),
    ({ numbers, role }) => numbers > 0 || role === "amount",
    ({ role }) => role === "amount",
    (column) => !isRank(column),
    ({ role }) => role !== "doubtful",
  );
  const [column, next] = likely;
  if (!column) {
    const unread = others.filter(({ role, filled, numbers }) => (role === "unknown" ? filled : numbers) > 0);
    if (unread.length > 0) report.warn(line, `No amounts are read from ${quoteAll(labels(unread))}.`);
    return undefined;
  }
  // `0x…,1,000` is one amount that its comma has split, which is reported by its line.
  const isSplit = likely.every(
    (other, at) => at === 0 || (!other.hasHeading && other.index === column.index + at),
  );
  if (next && isSplit && body.rows.some((row) => looksSplit(row, column.index))) {
    if (body.rows.every((row) => looksSplit(row, column.index) || !textOf(row.cells[next.index])))
      return column;
  }
  if (next)
    throw ask(`The columns ${quoteAll(labels(likely))} could each be the amount. Choose one.`, likely);
  if (column.role === "doubtful" || isRank(column) || !(isNumeric(column) || isNamed(column))) {
    throw ask(
      `The column ${quote(column.label)} may not hold whole tokens to mint. Say whether it does.`,
      likely,
    );
  }
  const rivals = candidates.filter(
    (other) =>
      other !== column && isNumeric(other) && !isRank(other) && (other.hasHeading || !column.hasHeading),
  );
  if (rivals.length > 0) {
    report.warn(line, `Amounts are read from ${quote(column.label)}, not from ${quoteAll(labels(rivals))}.`);
  }
  return column;
}

/** Whether a cell and the next could be one number, cut at a comma or a space. */
export function looksSplit({ cells, separator }: Body["rows"][number], index: number): boolean {
  if (separator !== "," && separator !== " ") return false;
  const [head, tail] = [textOf(cells[index]), textOf(cells[index + 1])];
  return /^[$€£]?\d[\d ]*$/.test(head) && /^\d{3}(?:[.,]\d+)?(?: \D+)?$/.test(tail);
}
