import { AppError } from "../errors.ts";
import { extensionOf } from "../files.ts";
import { limits } from "../limits.ts";
import { baseNameOf, stemOf } from "./names.ts";
import { readJson } from "./read-json.ts";
import { readSheet } from "./read-sheet.ts";
import type { Described, Notes, SourceFile } from "./types.ts";

type Read = { path: string; list?: Described[]; single?: Described };

const SHEETS = ["csv", "tsv", "xlsx", "xls", "ods", "numbers"];

const isNumbered = ({ path }: SourceFile): boolean => /^\d+(\.json)?$/i.test(baseNameOf(path));

export const isMetadataFile = (source: SourceFile): boolean =>
  isNumbered(source) || [...SHEETS, "json", "jsonl"].includes(extensionOf(source.path));

/**
 * The items that a folder describes: those of its one list or else of its single files, and never both, since
 * generators write each item twice. Undefined if it describes none.
 */
export async function readMetadata(sources: SourceFile[], notes: Notes): Promise<Described[] | undefined> {
  if (sources.reduce((size, { file }) => size + file.size, 0) > limits.metadataBytes) {
    throw new AppError(
      "too_large",
      `The metadata is over ${limits.metadataBytes / 2 ** 20} MiB. Split the batch.`,
    );
  }
  const numbered = sources.filter(isNumbered);
  const named = await readEach(
    sources.filter((source) => !isNumbered(source)),
    notes,
  );
  const read = named.some(({ list }) => list) ? named : [...named, ...(await readEach(numbered, notes))];
  const lists = read.filter(({ list }) => list);
  const chosen = lists.find(({ path }) => baseNameOf(path) === "_metadata.json") ?? lists[0];
  const used = chosen
    ? [chosen]
    : read.filter(({ single, path }) => single && !/^(collection|contract)$/i.test(stemOf(path)));

  const isUsed = new Set(used);
  for (const { path, list } of read.filter((file) => !isUsed.has(file))) {
    const isRival = list && baseNameOf(chosen?.path ?? "") !== "_metadata.json";
    if (isRival)
      notes.problems.push({
        kind: "duplicate",
        where: path,
        message: `It lists items, and so does ${chosen?.path}. Keep one.`,
      });
    else
      notes.warnings.push({
        kind: "unused",
        where: path,
        message: chosen ? `The items are read from ${chosen.path}.` : "It describes no item.",
      });
  }
  if (chosen?.list && read === named && numbered.length > 0 && numbered.length !== chosen.list.length) {
    const message = `It lists ${chosen.list.length} items, but there are ${numbered.length} single files. Only the list is read.`;
    notes.warnings.push({ kind: "remark", where: chosen.path, message });
  }
  return used.length > 0 ? used.flatMap(({ list, single }) => list ?? single ?? []) : undefined;
}

async function readEach(sources: SourceFile[], notes: Notes): Promise<Read[]> {
  const read: Read[] = [];
  for (const { path, file } of sources) {
    try {
      read.push({ path, ...(await readOne(new Uint8Array(await file.arrayBuffer()), path)) });
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      notes.problems.push({ kind: "unreadable", where: path, message: error.message });
    }
  }
  return read;
}

async function readOne(bytes: Uint8Array, path: string): Promise<Omit<Read, "path">> {
  const extension = extensionOf(path);
  if (extension === "xls")
    throw new AppError("invalid_file", "This is an old Excel file. Save it as .xlsx or .csv.");
  return SHEETS.includes(extension) ? { list: await readSheet(bytes, path) } : readJson(bytes, path);
}
