import Papa from "papaparse";
import { decodeText } from "../decode-text.ts";
import { quote, throwInvalidRequest } from "../errors.ts";
import { type Cell, textOf } from "../recipients/formats/table.ts";
import { readSheets } from "../recipients/formats/xlsx-table.ts";
import type { DescribedItem, Metadata } from "./types.ts";

type Row = { line: number; cells: string[] };

/** The headings that name a field, without their case, spaces and underscores. Every other column is a trait. */
const FIELDS = new Map(
  Object.entries({
    name: ["name"],
    description: ["description"],
    image: ["image", "imageurl", "imagefile", "file", "filename"],
    animation_url: ["animationurl", "animation", "video"],
    external_url: ["externalurl"],
    background_color: ["backgroundcolor"],
    youtube_url: ["youtubeurl"],
    attributes: ["attributes"],
    key: ["tokenid"],
  }).flatMap(([field, headings]) => headings.map((heading) => [heading, field] as const)),
);

/** Titles and notes may stand above the header. */
const MAX_PREAMBLE = 20;

const fieldOf = (heading: string): string | undefined =>
  FIELDS.get(heading.toLowerCase().replace(/[\s_-]/g, ""));
const isHeader = ({ cells }: Row): boolean =>
  cells.some((cell) => ["name", "image"].includes(fieldOf(cell) ?? ""));
const headerOf = (rows: Row[]): Row | undefined => rows.slice(0, MAX_PREAMBLE).find(isHeader);

/** Reads one item from each row of a CSV or .xlsx file. It goes by the content, since extensions are often wrong. */
export async function readSheet(bytes: Uint8Array, path: string): Promise<DescribedItem[]> {
  const rows =
    bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3
      ? await xlsxRows(bytes)
      : textRows(decodeText(bytes));
  const header =
    headerOf(rows) ?? throwInvalidRequest('No column is headed "name" or "image". Add a row of headings.');
  const fields = header.cells.flatMap((heading) => fieldOf(heading) ?? []);
  const twice = fields.find((field, index) => fields.indexOf(field) !== index);
  if (twice) throwInvalidRequest(`Two columns give the ${twice}. Remove or rename one.`);

  return rows
    .filter(
      ({ line, cells }) => line > header.line && cells.some(Boolean) && cells.join() !== header.cells.join(),
    )
    .map((row) => ({ ...itemOfRow(row, header.cells), where: `${path}, row ${row.line}` }));
}

function itemOfRow({ line, cells }: Row, headings: string[]): Omit<DescribedItem, "where"> {
  const fields: Record<string, string> = {};
  const traits: Metadata[] = [];
  for (const [index, value] of cells.entries()) {
    if (!value) continue;
    const heading =
      headings[index] ||
      throwInvalidRequest(
        `Row ${line} has ${quote(value)} under no heading. Put quotes around text that has a comma.`,
      );
    const field = fieldOf(heading);
    if (field) fields[field] = value;
    else traits.push({ trait_type: heading.replace(/^attributes\[(.+)\]$/i, "$1"), value });
  }
  const { key, attributes, ...metadata } = fields;
  if (metadata.background_color) metadata.background_color = metadata.background_color.replace(/^#/, "");
  const all = [...traitsIn(attributes), ...traits];
  return { key, metadata: all.length > 0 ? { ...metadata, attributes: all } : metadata };
}

/** A column of attributes holds JSON where a script wrote it, and is otherwise a trait like any other. */
function traitsIn(cell: string | undefined): unknown[] {
  if (!cell) return [];
  try {
    const parsed: unknown = JSON.parse(cell);
    if (Array.isArray(parsed)) return parsed;
  } catch {
    // It is plain text.
  }
  return [{ trait_type: "attributes", value: cell }];
}

function textRows(source: string): Row[] {
  const text = source.replace(/\r\n?/g, "\n");
  const parse = (delimiter: string, preview = 0): { rows: Row[]; errors: Papa.ParseError[] } => {
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n", preview });
    return { errors, rows: data.map((cells, index) => ({ line: index + 1, cells: cells.map(unquoted) })) };
  };
  const widths = [",", ";", "\t", "|"].map((delimiter) => ({
    delimiter,
    width: headerOf(parse(delimiter, MAX_PREAMBLE).rows)?.cells.length ?? 0,
  }));
  const { delimiter } = widths.reduce((best, other) => (other.width > best.width ? other : best));
  const { rows, errors } = parse(delimiter);
  const [error] = errors;
  if (error)
    throwInvalidRequest(
      `A quotation mark (") in row ${(error.row ?? 0) + 1} has no partner. Close it, or write it twice.`,
    );
  return rows;
}

/** A space before a cell's opening quote hides it from the parser. */
const unquoted = (cell: string): string => cell.replace(/^\s+"([^"]*)"\s*$/, "$1").trim();

async function xlsxRows(bytes: Uint8Array): Promise<Row[]> {
  const shown = (cell: Cell | undefined): string => (typeof cell === "object" && cell.shown) || textOf(cell);
  const sheets = (await readSheets(bytes, (text) => text.replaceAll("_x000D_", "").trim()))
    .filter(({ isHidden }) => !isHidden)
    .map(({ name, rows }) => ({
      name,
      rows: rows.map(({ line, cells }) => ({ line, cells: Array.from(cells, shown) })),
    }))
    .filter(({ rows }) => headerOf(rows));
  const [first, second] = sheets;
  if (first && second)
    throwInvalidRequest(
      `The sheets ${quote(first.name)} and ${quote(second.name)} both list items. Hide one.`,
    );
  const unsaved = first?.rows.find(({ cells }) => cells.includes("=…"));
  if (unsaved)
    throwInvalidRequest(
      `Row ${unsaved.line} has a formula with no saved result. Open the file and save it again.`,
    );
  return first?.rows ?? [];
}
