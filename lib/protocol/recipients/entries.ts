import { quote } from "../errors.ts";
import { limits } from "../limits.ts";
import { mentionsAddress, withoutRemark } from "./address-cell.ts";
import { type Layout, looksSplit } from "./columns.ts";
import { type Body, describe, holdsRecipient } from "./header.ts";
import { namesTotal } from "./headings.ts";
import { looksLikeNumber } from "./numbers.ts";
import { forEachPaced } from "./pace.ts";
import type { Report } from "./report.ts";
import { type Cell, filledTexts, type Row, textOf, tooMany } from "./table.ts";

/** A row cut down to its two cells, neither of them read yet. */
export type Entry = { line: number; recipient: string; amount: Cell };

/** Keeps the rows whose shape is sound, and reports each of the others. */
export async function findEntries(body: Body, layout: Layout, report: Report): Promise<Entry[]> {
  const entries: Entry[] = [];
  const lastLine = body.rows.findLast(holdsRecipient)?.line ?? Number.POSITIVE_INFINITY;
  const tokenProblem = oneTokenOnly(layout);
  await forEachPaced(body.rows, (row) => {
    const { line, cells } = row;
    const recipient = withoutRemark(textOf(cells[layout.address.index]));
    const amount = (layout.amount && cells[layout.amount.index]) ?? "";
    const isRemark = !holdsRecipient(row) && !filledTexts(row).some((text) => /0x|\w{30}/i.test(text));
    if (isRemark && filledTexts(row).some(namesTotal)) {
      report.warn(line, `Left out, as it is a total: ${describe(row)}.`);
    } else if (
      isRemark &&
      line > lastLine &&
      !looksLikeNumber(textOf(amount)) &&
      describe(row).includes(" ")
    ) {
      report.warn(line, `Left out, as it is a note below the list: ${describe(row)}.`);
    } else {
      const problem = row.problem ?? shapeProblem(row, body.header, layout) ?? tokenProblem(row);
      if (problem) report.refuse(line, problem);
      else entries.push({ line, recipient, amount });
    }
  });
  if (entries.length > limits.listRows) throw tooMany(limits.listRows, "rows");
  return entries;
}

/** Catches a row whose cells have slipped out of their columns, which would change an amount or lose an address. */
function shapeProblem(
  row: Row,
  header: Row | undefined,
  { all, address, amount }: Layout,
): string | undefined {
  const { cells, separator } = row;
  const next = amount && all[amount.index + 1];
  if (amount && next) {
    const [head, tail] = [textOf(cells[amount.index]), textOf(cells[next.index])];
    const isPastHeader = amount.hasHeading && cells.length > (header?.cells.length ?? 0);
    const isOutOfPlace = next.numbers < address.filled || /^0/.test(tail);
    const isDecimalTail = separator === "," && isPastHeader && /^[\d.]+$/.test(head) && /^\d+$/.test(tail);
    if (
      isDecimalTail ||
      (looksSplit(row, amount.index) && (isPastHeader || isOutOfPlace || !next.hasHeading))
    ) {
      const number = quote(`${head}${separator}${tail}`);
      return `${number} could be one number or two columns. Write the amount like 1250.5, or put it in quotes.`;
    }
  }

  const width = Math.max(header?.cells.length ?? 0, address.index + 1, (amount?.index ?? 0) + 1);
  const surplus = cells.slice(width).map(textOf).filter(Boolean);
  if (surplus.length === 0) return undefined;
  const hasSecondAddress = (column: { index: number; hex: number }): boolean =>
    column.index >= width && column.hex <= address.filled / 2 && mentionsAddress(textOf(cells[column.index]));
  if (all.some(hasSecondAddress)) return "This line holds more than one address. Give each its own line.";
  if (amount?.hasHeading && amount.index > 0 && surplus.some(looksLikeNumber)) {
    return `This line has more cells than the header's ${width}. Put any value that holds a separator in quotes.`;
  }
  return undefined;
}

/** A list is for one token, so each row must name the same one as the first. */
function oneTokenOnly({ tokens }: Layout): (row: Row) => string | undefined {
  let first: { line: number; token: string } | undefined;
  return ({ line, cells }) => {
    if (tokens.length === 0) return undefined;
    const texts = tokens.map(({ index }) => textOf(cells[index]));
    if (texts.some((text) => /^(?:nft|erc-?721|erc-?1155)$/i.test(text))) {
      return "This row sends an NFT, not an amount of a token. Remove it.";
    }
    const token = texts.filter((text) => text && !/^erc-?20$/i.test(text)).join(" ");
    first ??= { line, token };
    if (token.toLowerCase() === first.token.toLowerCase()) return undefined;
    const [here, there] = [token, first.token].map((name) => (name ? quote(name) : "no named token"));
    return `This row is for ${here}, but line ${first.line} is for ${there}. Keep to one token in a list.`;
  };
}
