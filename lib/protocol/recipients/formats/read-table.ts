import { decodeText } from "../../decode-text.ts";
import { type Report, unreadableListError } from "../report.ts";
import { readJsonTable } from "./json-table.ts";
import type { Table } from "./table.ts";
import { readTextTable } from "./text-table.ts";
import { readXlsxTable } from "./xlsx-table.ts";

const COPY_THE_TEXT = "Paste the list as text, or upload it as .csv or .xlsx.";
const UNPACK = "Unpack it and upload the list inside.";

/** Formats that people upload by mistake: the bytes that mark one, where they are, and what to say. */
const foreignFormats: [mark: string, offset: number, message: string][] = [
  [
    "\xd0\xcf\x11\xe0",
    0,
    "This is an old Excel file (.xls), or one with a password. Save it as .xlsx or .csv, with no password.",
  ],
  ["%PDF-", 0, `This is a PDF. ${COPY_THE_TEXT}`],
  ["{\\rtf", 0, `This is a rich text file (.rtf). ${COPY_THE_TEXT}`],
  ["\x89PNG", 0, `This is a PNG image. ${COPY_THE_TEXT}`],
  ["\xff\xd8\xff", 0, `This is a JPEG image. ${COPY_THE_TEXT}`],
  ["GIF8", 0, `This is a GIF image. ${COPY_THE_TEXT}`],
  ["WEBPVP8", 8, `This is a WebP image. ${COPY_THE_TEXT}`],
  ["ftyphei", 4, `This is a HEIC image. ${COPY_THE_TEXT}`],
  ["\x1f\x8b", 0, `This is a gzip archive. ${UNPACK}`],
  ["7z\xbc\xaf", 0, `This is a 7-Zip archive. ${UNPACK}`],
  ["Rar!\x1a", 0, `This is a RAR archive. ${UNPACK}`],
];

/** Tells the format by the content, since a file's name and type are often wrong and pasted text has neither. */
export function readTable(bytes: Uint8Array, report: Report): Promise<Table> {
  const signature = String.fromCharCode(...bytes.subarray(0, 16));
  if (signature.startsWith("PK\x03\x04")) return readXlsxTable(bytes, report);
  for (const [mark, offset, message] of foreignFormats) {
    if (signature.startsWith(mark, offset)) throw unreadableListError(message);
  }

  const text = withoutCodeFence(decodeText(bytes));
  const opening = text.trimStart().slice(0, 2048);
  // Counts the control characters that are not whitespace, such as `\x00`.
  if ((opening.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 1 + opening.length / 20) {
    throw unreadableListError(`This file is not text. ${COPY_THE_TEXT}`);
  }
  // Matches `<?xml`, `<!DOCTYPE html>` and `<table>`.
  if (/^<(?:\?xml|!doctype|html|table|meta)/i.test(opening)) {
    throw unreadableListError(`This is a web page or an XML file. ${COPY_THE_TEXT}`);
  }
  // Drops an opening comment, such as `/* winners */`.
  const uncommented = opening.replace(/^(?:\/\/.*\s+|\/\*[^*]*\*\/\s*)/, "");
  // Matches `{"a": 1}`, `{ a: 1 }` and `["0x12"]`, but not a title such as `[Round 1]`.
  const isJson = /^(?:\{\s*(?:["'}/]|\w+\s*:|$)|\[\s*(?:["'{[\]/]|0x|null|$))/.test(uncommented);
  return isJson ? readJsonTable(text, report) : readTextTable(text);
}

/** Text copied from a chat or a README may come in a Markdown fence. Its lines stay, blank, to keep the numbering. */
function withoutCodeFence(text: string): string {
  // Matches a line of three backticks, which may name a language such as "csv".
  return text.includes("```") ? text.replace(/^```\w*[ \t]*$/gm, "") : text;
}
