import { quote } from "../../errors.ts";
import { forEachYielding } from "../../for-each-yielding.ts";
import { looksLikeRecipient, mentionsAddress, withoutRemark } from "../cells/address-patterns.ts";
import { looksLikeNumber } from "../cells/numbers.ts";
import { filledTexts, type Row, type Table, textOf } from "../formats/table.ts";
import type { Report } from "../report.ts";
import { roleOf } from "./heading-roles.ts";

/** How many rows of titles and notes may stand above the header. */
const MAX_PREAMBLE = 100;

export type Body = { header: Row | undefined; rows: Row[]; mayHaveNotes: boolean };

/** Separates the rows that are meant as recipients from the header, titles, comments and ruled lines. */
export async function findBody(table: Table, report: Report): Promise<Body> {
  const headerIndex = table.header ? -1 : findHeader(table.rows.slice(0, MAX_PREAMBLE));
  const header = table.header ?? table.rows[headerIndex];
  const isRecognised = !header || header === table.header || knownHeadings(header) > 0;
  if (!isRecognised)
    report.warn(header.line, `${quoteRow(header)} is taken as a heading, not as a recipient.`);

  const headings = header && !table.header ? filledTexts(header).map((text) => text.toLowerCase()) : [];
  const repeatsHeader = ({ cells }: Row): boolean => {
    const filled = headings.length > 0 ? cells.map(textOf).filter(Boolean) : [];
    return filled.length > 0 && filled.every((text, index) => text.toLowerCase() === headings[index]);
  };

  const rows: Row[] = [];
  await forEachYielding(table.rows.entries(), ([index, row]) => {
    const isComment = !table.header && startsComment(row);
    if (isComment || index < headerIndex) {
      const texts = filledTexts(row);
      if (texts.some(mentionsAddress) || (!isComment && !isRecognised)) {
        report.warn(
          row.line,
          `Left out, as it is ${isComment ? "a comment" : "above the header"}: ${quoteRow(row)}.`,
        );
      }
    } else if (index !== headerIndex && (row.problem || !(isRuledLine(row) || repeatsHeader(row)))) {
      rows.push(row);
    }
  });
  return { header, rows, mayHaveNotes: !table.header };
}

export const quoteRow = (row: Row): string =>
  quote(filledTexts(row).join(row.separator === " " ? " " : ", "));

export const holdsRecipient = (row: Row): boolean =>
  row.cells.some((cell) => looksLikeRecipient(withoutRemark(textOf(cell))));

/** Matches `# note` and `// note`, but not a rank such as `#1`, nor a spreadsheet's `#N/A` or `#REF!`. */
function startsComment({ cells, separator }: Row): boolean {
  const first = textOf(cells[0]);
  if (first === "#") return separator === " " || cells.length === 1;
  return /^(?:#|\/\/)/.test(first) && !/^#(?:\d+$|N\/A|[A-Z/0]+[!?])/.test(first);
}

/** Matches a row whose cells are blank or like `-----` and `:---:`, as under the header of a Markdown table. */
const isRuledLine = ({ cells }: Row): boolean =>
  cells.every((cell) => /^(?:[-=:+_*]{3,})?$/.test(textOf(cell)));

function knownHeadings(row: Row): number {
  return filledTexts(row).filter((text) => !mentionsAddress(text) && roleOf(text) !== "unknown").length;
}

const namesRecipients = (row: Row): boolean =>
  !holdsRecipient(row) && filledTexts(row).some((text) => roleOf(text) === "recipient");

/** The index of the row above the first recipient that is most likely the header, or -1. */
function findHeader(rows: Row[]): number {
  const mayBeHeader = rows.map(namesRecipients);
  const firstFull = rows.findIndex((row, index) => mayBeHeader[index] && filledTexts(row).length > 1);
  // "Contract: 0x…" in a report's opening lines is not the first recipient.
  const isCaption = (row: Row, index: number): boolean => {
    const [label = ""] = filledTexts(row);
    const isLabelled = !looksLikeRecipient(label) && !looksLikeNumber(label);
    return (
      isLabelled &&
      (firstFull < 0 || index < firstFull) &&
      mayBeHeader.slice(index + 1, index + 10).includes(true)
    );
  };
  const first = rows.findIndex(
    (row, index) => holdsRecipient(row) && !startsComment(row) && !isCaption(row, index),
  );

  let best = { index: -1, score: 0 };
  for (const [index, row] of rows.slice(0, first < 0 ? undefined : first).entries()) {
    const texts = filledTexts(row);
    const known = knownHeadings(row);
    if (isRuledLine(row) || texts.some(mentionsAddress)) continue;
    if (startsComment(row) && (known < 2 || row.separator === " ")) continue;
    if (texts.some(looksLikeNumber) && !namesRecipients(row)) continue;
    // A title may have more words than the header, but cells beyond the first recipient's do not count.
    const width = Math.min(texts.length, rows[first]?.cells.length ?? texts.length);
    const score = Math.min(known, width) + width;
    if (score >= best.score) best = { index, score };
  }
  return best.index;
}
