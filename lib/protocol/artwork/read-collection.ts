import { AppError } from "../errors.ts";
import { extensionOf, mediaTypeOf } from "../files.ts";
import { limits } from "../limits.ts";
import { artworksIn, type MatchedItem, matchFiles } from "./match-files.ts";
import { naturalOrder, stemOf } from "./names.ts";
import { isMetadataFile, readMetadata } from "./read-metadata.ts";
import { review } from "./review.ts";
import type { Collection, Notes, SourceFile } from "./types.ts";

/** What operating systems and spreadsheets leave in a folder. */
const JUNK_FILE = /(^|\/)(\.[^/.][^/]*|__MACOSX|~\$[^/]*|Thumbs\.db|desktop\.ini)(\/|$)/i;

/** An image, a video and a JSON file for each item, and a generator's extras. */
const MAX_FILES = 5 * limits.batchItems;

/**
 * Reads a generator's folder into items, in the order of their ids. It sends nothing anywhere.
 *
 * @example
 * const { items, problems } = await readCollection(files.map((file) => ({ path: file.name, file })));
 */
export async function readCollection(given: SourceFile[]): Promise<Collection> {
  assertCount(given.length, MAX_FILES, "files");
  const notes: Notes = { problems: [], warnings: [] };
  const sources = given
    .filter(({ path }) => !JUNK_FILE.test(path))
    .sort((a, b) => naturalOrder(stemOf(a.path), stemOf(b.path)) || naturalOrder(a.path, b.path));
  const media = sources.filter(({ path }) => mediaTypeOf(path));
  for (const { path } of sources.filter((source) => !mediaTypeOf(source.path) && !isMetadataFile(source))) {
    const message =
      extensionOf(path) === "zip"
        ? "Unpack it, and drop the folder."
        : "It is not artwork or metadata of a known kind.";
    notes.warnings.push({ kind: "unused", where: path, message });
  }

  const described = await readMetadata(sources.filter(isMetadataFile), notes);
  if (notes.problems.length > 0) return { ...notes, items: [] };
  const matched = (described ? matchFiles(described, media, notes) : itemsWithoutMetadata(media, notes)).map(
    withName,
  );
  assertCount(matched.length, limits.batchItems, "items");
  if (matched.length === 0)
    notes.problems.push({ kind: "missing", where: "The folder", message: "It holds no items." });
  await review(matched, media, notes);
  return {
    ...notes,
    items: matched.map(({ metadata, image, animation }) => ({
      metadata,
      image: image?.file,
      animation: animation?.file,
    })),
  };
}

function assertCount(count: number, most: number, things: string): void {
  if (count <= most) return;
  const [found, limit] = [count, most].map((value) => value.toLocaleString("en-US"));
  throw new AppError("too_large", `There are ${found} ${things}, but a batch takes ${limit}. Split it.`);
}

/** With no metadata, each artwork is an item. */
function itemsWithoutMetadata(media: SourceFile[], notes: Notes): MatchedItem[] {
  return [...artworksIn(media, notes).values()].map((artwork) => ({
    ...artwork,
    where: (artwork.image ?? artwork.animation)?.path ?? "",
    metadata: {},
  }));
}

/** An item with no name takes its file's. */
function withName(item: MatchedItem): MatchedItem {
  const { metadata, image, animation } = item;
  const name = ["string", "number"].includes(typeof metadata.name) ? String(metadata.name) : "";
  const file =
    (image ?? animation)?.path ??
    [metadata.image, metadata.animation_url].find((link) => typeof link === "string") ??
    "";
  return { ...item, metadata: { ...metadata, name: name || stemOf(file) } };
}
