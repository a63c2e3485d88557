import { quote } from "../errors.ts";
import { isLocalUrl } from "../files.ts";
import { groupBy } from "../group-by.ts";
import { limits } from "../limits.ts";
import { hashOf } from "./hash.ts";
import type { MatchedItem } from "./match-files.ts";
import type { Notes, SourceFile } from "./types.ts";

/** Adds a note for each file or item that is unused, repeated or unusable. It runs once every item has its files. */
export async function review(
  items: MatchedItem[],
  files: SourceFile[],
  { problems, warnings }: Notes,
): Promise<void> {
  const uses = groupBy(
    items.flatMap(({ image, animation }) => [image ?? [], animation ?? []].flat()),
    (source) => source,
  );
  for (const source of files) {
    const { path: where, file } = source;
    const count = uses.get(source)?.length ?? 0;
    if (count === 0) warnings.push({ kind: "unused", where, message: "No item uses it." });
    else if (file.size === 0) problems.push({ kind: "unreadable", where, message: "The file is empty." });
    else if (file.size > limits.fileBytes) {
      problems.push({
        kind: "unreadable",
        where,
        message: `The file is over ${limits.fileBytes / 2 ** 20} MiB. Make it smaller.`,
      });
    }
    if (count > 1) warnings.push({ kind: "duplicate", where, message: `${count} items use it.` });
  }

  for (const [first, ...copies] of problems.length > 0 ? [] : await groupByContent([...uses.keys()])) {
    for (const { path } of copies)
      warnings.push({ kind: "duplicate", where: path, message: `It is a copy of ${first?.path}.` });
  }
  for (const [name, [first, ...others]] of groupBy(items, ({ metadata }) => String(metadata.name))) {
    for (const { where } of others)
      warnings.push({ kind: "duplicate", where, message: `${first?.where} is named ${quote(name)} too.` });
  }
  for (const { where, metadata, image, animation } of items) {
    if (!image && !animation && uses.size > 0 && problems.length === 0) {
      warnings.push({
        kind: "missing",
        where,
        message: "Its file is not in the folder, so its link is kept.",
      });
    }
    const links = [image ? "" : metadata.image, animation ? "" : metadata.animation_url].filter(
      (link) => typeof link === "string",
    );
    for (const link of links.filter(isLocalUrl)) {
      warnings.push({
        kind: "remark",
        where,
        message: `${quote(link)} cannot be reached from other machines.`,
      });
    }
  }
}

/** Groups files by their content. A file is hashed only if another has the same size. */
async function groupByContent(files: SourceFile[]): Promise<SourceFile[][]> {
  const alike = [...groupBy(files, ({ file }) => file.size).values()]
    .filter(({ length }) => length > 1)
    .flat();
  const hashes = new Map<SourceFile, string>();
  for (const source of alike) hashes.set(source, await hashOf(source.file));
  return [...groupBy(alike, (source) => hashes.get(source)).values()];
}
