import { isLegacyText } from "../decode-text.ts";
import { AppError } from "../errors.ts";
import { extensionOf } from "../files.ts";
import { groupBy } from "../group-by.ts";
import { limits } from "../limits.ts";
import { baseNameOf, keyOf, sortByNumber, stemOf } from "./names.ts";
import { readJson } from "./read-json.ts";
import { readSheet } from "./read-sheet.ts";
import type { DescribedItem, Notes, SourceFile } from "./types.ts";

type MetadataFile = {
  path: string;
  list?: DescribedItem[];
  single?: DescribedItem;
  error?: string;
  isLegacy?: boolean;
};

const SHEETS = ["csv", "tsv", "xlsx", "xls", "ods", "numbers"];

const isNumbered = ({ path }: SourceFile): boolean => /^\d+(\.json)?$/i.test(baseNameOf(path));

export const isMetadataFile = (source: SourceFile): boolean =>
  isNumbered(source) || [...SHEETS, "json", "jsonl"].includes(extensionOf(source.path));

/**
 * Reads the items that a folder describes, from its one list file or else from its files of one item each. It never
 * reads both, since generators write each item twice. It returns undefined if the folder describes no items.
 */
export async function readMetadata(
  sources: SourceFile[],
  notes: Notes,
): Promise<DescribedItem[] | undefined> {
  if (sources.reduce((size, { file }) => size + file.size, 0) > limits.metadataBytes) {
    throw new AppError(
      "too_large",
      `The metadata is over ${limits.metadataBytes / 2 ** 20} MiB. Split the batch.`,
    );
  }
  const numbered = sources.filter(isNumbered);
  const named = await readEach(sources.filter((source) => !isNumbered(source)));
  const read = named.some(({ list }) => list) ? named : [...named, ...(await readEach(numbered))];
  const lists = read.filter(({ list }) => list);
  const generated = lists.find(({ path }) => baseNameOf(path) === "_metadata.json");
  const chosen = generated ?? lists[0];
  const singles = read.filter(
    ({ single, path }) => single && !/^(collection|contract|package)$/i.test(stemOf(path)),
  );
  const used = new Set(chosen ? [chosen] : singles);

  for (const { path: where, list, error } of read.filter((file) => !used.has(file))) {
    // Beside a generator's own list, other files are reports. Otherwise they may be what was meant.
    if (error && !generated) {
      notes.problems.push({ kind: "unreadable", where, message: error });
    } else if (list && !generated) {
      notes.problems.push({
        kind: "duplicate",
        where,
        message: `It lists items, and so does ${chosen?.path}. Keep one.`,
      });
    } else {
      notes.warnings.push({
        kind: "unused",
        where,
        message: chosen ? `The items are read from ${chosen.path}.` : "It describes no item.",
      });
    }
  }
  if (chosen?.list && read === named && numbered.length > 0 && numbered.length !== chosen.list.length) {
    const message = `It lists ${chosen.list.length} items, but there are ${numbered.length} single files. Only the list is read.`;
    notes.warnings.push({ kind: "remark", where: chosen.path, message });
  }
  for (const { path: where } of [...used].filter(({ isLegacy }) => isLegacy)) {
    const message =
      "It is not UTF-8, so it is read as Western European. If a letter looks wrong, save it as UTF-8.";
    notes.warnings.push({ kind: "remark", where, message });
  }
  const items = sortByNumber([...used].flatMap(({ list, single }) => list ?? single ?? []));
  noteRepeats(items, notes);
  return used.size > 0 ? items : undefined;
}

function noteRepeats(items: DescribedItem[], { problems }: Notes): void {
  for (const [key, [first, ...others]] of groupBy(items, (item) => item.key && keyOf(item.key))) {
    for (const { where } of key ? others : []) {
      problems.push({
        kind: "duplicate",
        where,
        message: `It is item ${key}, and so is ${first?.where}. Keep one.`,
      });
    }
  }
}

async function readEach(sources: SourceFile[]): Promise<MetadataFile[]> {
  const read: MetadataFile[] = [];
  for (const { path, file } of sources) {
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      read.push({ path, isLegacy: isLegacyText(bytes), ...(await readOne(bytes, path)) });
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      read.push({ path, error: error.message });
    }
  }
  return read;
}

async function readOne(bytes: Uint8Array, path: string): Promise<Omit<MetadataFile, "path">> {
  const extension = extensionOf(path);
  if (extension === "xls")
    throw new AppError("invalid_file", "This is an old Excel file. Save it as .xlsx or .csv.");
  return SHEETS.includes(extension) ? { list: await readSheet(bytes, path) } : readJson(bytes, path);
}
