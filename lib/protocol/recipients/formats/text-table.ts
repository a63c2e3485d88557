import { forEachYielding } from "../../for-each-yielding.ts";
import { ADDRESS_IN_TEXT, looksLikeRecipient, mentionsAddress } from "../cells/address-patterns.ts";
import { separatorAtAddress, splitLine } from "./split-line.ts";
import { cleanCell, normalizeCharacters, type Row, RowCollector, type Table, tooManyError } from "./table.ts";

/** As many as a spreadsheet has, since one may save all its empty rows. */
export const MAX_LINES = 1_048_576;
const MAX_LINE_LENGTH = 32_768;
const MAX_LINES_IN_CELL = 50;
/** Matches the first line by which Excel is told the separator, such as `sep=;`. */
const SEPARATOR_HINT = /^"?sep=([,;|:\t ])"?[,;\s]*$/i;

export function readTextTable(text: string): Promise<Table> {
  // Splits at any kind of line break, such as `\r\n`, `\r` or `\u2028`.
  const lines = text.split(/\r\n|[\r\n\u0085\u2028\u2029]/, MAX_LINES + 2);
  if (lines.length > MAX_LINES + 1) throw tooManyError(MAX_LINES, "lines");
  return readLines(lines);
}

export async function readLines(lines: string[]): Promise<Table> {
  const collector = new RowCollector();
  const addresses = addressesOnOneLine(lines);
  if (addresses) {
    await forEachYielding(addresses, (row) => collector.add(row));
    return { rows: collector.rows, pointIsDecimal: true };
  }
  const hint = SEPARATOR_HINT.exec(lines[0] ?? "")?.[1];
  const separator = hint ?? commonSeparator(lines);
  await forEachYielding(records(lines, hint ? 1 : 0, separator), (row) => collector.add(row));
  return { rows: collector.rows, pointIsDecimal: separator !== ";" && separator !== "\t" };
}

/** `0x…, 0x…, 0x…`, as people paste it. */
function addressesOnOneLine(lines: string[]): Row[] | undefined {
  const index = lines.findIndex((line) => line.trim() !== "");
  if (index !== lines.findLastIndex((line) => line.trim() !== "")) return undefined;
  // Splits at commas, semicolons and spaces, as in `0x12, 0x34; 0x56`.
  const words = (lines[index] ?? "").split(/[\s,;]+/, MAX_LINES).filter(Boolean);
  if (!words.every((word) => looksLikeRecipient(cleanCell(word)))) return undefined;
  return words.map((word) => ({ line: index + 1, cells: [cleanCell(word)] }));
}

function commonSeparator(lines: string[]): string {
  const votes = new Map<string, number>();
  for (const line of lines.slice(0, 1_000)) {
    const separator = separatorAtAddress(normalizeCharacters(line.slice(0, 2_000)));
    if (separator) votes.set(separator, (votes.get(separator) ?? 0) + 1);
  }
  return [...votes].sort(([, a], [, b]) => b - a)[0]?.[0] ?? ",";
}

/** Pasted lists mix their separators, so a line may have its own. */
function separatorOf(line: string, common: string): string {
  const usesCommon = common !== " " && line.includes(common);
  if (usesCommon && line.includes('"')) return common;
  if (ADDRESS_IN_TEXT.test(line)) {
    const isLater = usesCommon && line.indexOf(common) < line.search(ADDRESS_IN_TEXT);
    return isLater ? common : (separatorAtAddress(line) ?? common);
  }
  return usesCommon ? common : (["\t", ";", ","].find((mark) => line.includes(mark)) ?? common);
}

function* records(lines: string[], start: number, common: string): Generator<Row> {
  for (let index = start; index < lines.length; index++) {
    const line = index + 1;
    const raw = lines[index] ?? "";
    if (raw.length > MAX_LINE_LENGTH) throw tooManyError(MAX_LINE_LENGTH, `characters on line ${line}`);
    // Matches an empty row, which a spreadsheet saves as `,,,`.
    if (/^[\s,;|]*$/.test(raw)) continue;
    const text = normalizeCharacters(raw);
    const separator = separatorOf(text, common);
    let split = splitLine(text, separator);
    if (split.quotes === "open") {
      const rest = restOfCell(lines, index + 1, separator);
      split = splitLine([text, ...rest].join("\n"), separator);
      if (split.quotes === "closed") index += rest.length;
    }
    if (split.quotes !== "closed") {
      const cells = text.split(separator).map((field) => cleanCell(field.replaceAll('"', "")));
      const problem = 'A quotation mark (") on this line has no partner. Close it or remove it.';
      yield { line, cells, separator, problem };
      continue;
    }
    // A spreadsheet that opened the file with the wrong separator saves each whole line as one quoted cell.
    const [first = "", ...others] = split.fields;
    const isWrapped = text.startsWith('"') && first.includes(separator) && !others.some(Boolean);
    const fields = isWrapped ? splitLine(first, separator).fields : split.fields;
    yield { line, cells: fields.map(cleanCell), separator };
  }
}

/**
 * The lines that finish an open quoted cell. They never include another recipient's line, which a stray quote would
 * otherwise swallow.
 */
function restOfCell(lines: string[], start: number, separator: string): string[] {
  const rest: string[] = [];
  let length = 0;
  for (const line of lines.slice(start, start + MAX_LINES_IN_CELL)) {
    length += line.length;
    if (length > MAX_LINE_LENGTH) break;
    const pieces = line.split('"');
    const inCell = pieces[0] ?? "";
    if (mentionsAddress(inCell) && inCell.includes(separator)) break;
    // Looks at the line's first field, such as the name in `alice.eth=5`.
    if (looksLikeRecipient(inCell.trim().split(/[\s,;|=]/, 1)[0] ?? "")) break;
    rest.push(line);
    if (pieces.length % 2 === 0) return rest;
  }
  return [];
}
