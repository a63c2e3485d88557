import { quote } from "../errors.ts";
import { isImage, mediaTypeOf } from "../files.ts";
import { groupBy } from "../group-by.ts";
import { baseNameOf, keyOf, normalizeName, stemOf } from "./names.ts";
import type { DescribedItem, Note, Notes, SourceFile } from "./types.ts";

/** A picture, a video or sound, or one of each. */
type Artwork = { image?: SourceFile; animation?: SourceFile };

export type MatchedItem = DescribedItem & Artwork;

const CID = /^ipfs:\/\/(ipfs\/)?(Qm\w{44}|b[a-z2-7]{50,})(\/|$)/;

/** Generators write `ipfs://NewUriToReplace/1.png` and the like, which lead nowhere. */
const isRealLink = (reference: string): boolean =>
  CID.test(reference) || /^(https?:\/\/|ar:\/\/|data:)/i.test(reference);

const referenceIn = ({ metadata }: DescribedItem, field: string): string =>
  typeof metadata[field] === "string" ? metadata[field].trim() : "";

const namesFile = (item: DescribedItem): boolean =>
  Boolean(referenceIn(item, "image") || referenceIn(item, "animation_url"));

/** HashLips also writes pixelated copies and GIFs, under the same names in folders beside this one. */
function preferImagesFolder(files: SourceFile[]): SourceFile[] {
  const inImages = files.filter(({ path }) => /(^|\/)images\/[^/]+$/i.test(path));
  return inImages.length > 0 ? [...inImages, ...files.filter(({ path }) => !isImage(path))] : files;
}

function ambiguousFileNote(files: SourceFile[], where: string): Note {
  return {
    kind: "duplicate",
    where,
    message: `It could be ${files.map(({ path }) => path).join(" or ")}. Remove or rename one.`,
  };
}

/** The folder's artworks by their normalized name, in natural order. `1.png` and `1.mp4` are one artwork. */
export function artworksIn(files: SourceFile[], notes: Notes): Map<string, Artwork> {
  const artworks = new Map<string, Artwork>();
  for (const [stem, group] of groupBy(preferImagesFolder(files), ({ path }) => keyOf(stemOf(path)))) {
    const [images, others] = [
      group.filter(({ path }) => isImage(path)),
      group.filter(({ path }) => !isImage(path)),
    ];
    for (const rivals of [images, others])
      if (rivals.length > 1) notes.problems.push(ambiguousFileNote(rivals, stem));
    artworks.set(stem, { image: images[0], animation: others[0] });
  }
  return artworks;
}

/** Gives each item the files that it names. If no item names a file, they are matched by key, or else in order. */
export function matchFiles(items: DescribedItem[], files: SourceFile[], notes: Notes): MatchedItem[] {
  return items.some(namesFile)
    ? matchByName(items, files, notes)
    : matchUnnamed(items, artworksIn(files, notes), notes);
}

function matchUnnamed(items: DescribedItem[], artworks: Map<string, Artwork>, notes: Notes): MatchedItem[] {
  const keys = items.map((item) => keyOf(item.key ?? referenceIn(item, "name")));
  const [names, inOrder] = [[...artworks.keys()], [...artworks.values()]];
  // Files that count from 1 for items that count from 0, or the other way round.
  const isOffByOne =
    names.length === keys.length &&
    [1, -1].some((by) => keys.every((key, at) => Number(key) + by === Number(names[at])));
  const isKeyed = !isOffByOne && keys.filter((key) => artworks.has(key)).length > items.length / 2;
  // One file too many or too few would shift the artwork of every item after it.
  const counts = `there are ${inOrder.length} for ${items.length} items`;
  for (const { image, animation } of isKeyed ? [] : inOrder.slice(items.length)) {
    const message = `Files are taken in order, and ${counts}. Remove the extra ones, or name each item's file.`;
    notes.problems.push({ kind: "unused", where: (image ?? animation)?.path ?? "", message });
  }
  return items.map((item, index) => {
    const key = keys[index] ?? "";
    const artwork = isKeyed ? artworks.get(key) : inOrder[index];
    const message = isKeyed ? `No file is named ${quote(key)}.` : `No file is left for it: ${counts}.`;
    if (!artwork) notes.problems.push({ kind: "missing", where: item.where, message });
    return { ...item, ...artwork };
  });
}

function matchByName(items: DescribedItem[], files: SourceFile[], notes: Notes): MatchedItem[] {
  const byName = groupBy(files, ({ path }) => normalizeName(baseNameOf(path)));
  const byStem = groupBy(files, ({ path }) => normalizeName(stemOf(path)));

  function candidatesFor(item: DescribedItem, reference: string, wantsImage: boolean): SourceFile[] {
    const name = normalizeName(baseNameOf(reference));
    const exact = byName.get(name) ?? byName.get(decoded(name));
    if (exact) return exact;
    // Solana's tools call every item's picture "image.png".
    const stem =
      stemOf(name) === "image" ? normalizeName(item.key ?? "") : mediaTypeOf(name) ? undefined : name;
    return (byStem.get(stem ?? "") ?? []).filter(({ path }) => isImage(path) === wantsImage);
  }

  function find(item: DescribedItem, field: "image" | "animation_url"): SourceFile | undefined {
    const { where } = item;
    const reference = referenceIn(item, field);
    if (!reference) return undefined;
    const named = candidatesFor(item, reference, field === "image");
    const tail = `/${normalizeName(reference)
      .replaceAll("\\", "/")
      .replace(/^\.?\//, "")}`;
    const atPath = named.filter(({ path }) => `/${normalizeName(path)}`.endsWith(tail));
    const found = preferImagesFolder(atPath.length > 0 ? atPath : named);
    if (found.length > 1) notes.problems.push(ambiguousFileNote(found, where));
    if (found.length === 0 && !isRealLink(reference)) {
      notes.problems.push({ kind: "missing", where, message: `${quote(reference)} is not among the files.` });
    }
    return found[0];
  }

  return items.map((item) => {
    if (!namesFile(item))
      notes.problems.push({
        kind: "missing",
        where: item.where,
        message: "It names no file, though other items do.",
      });
    const [image, animation] = [find(item, "image"), find(item, "animation_url")];
    if (!image || isImage(image.path)) return { ...item, image, animation };
    // A column such as "file" can name a video, which no page can show as a picture.
    if (animation && animation !== image)
      notes.problems.push(ambiguousFileNote([image, animation], item.where));
    const { image: _, ...metadata } = item.metadata;
    return { ...item, metadata, animation: image };
  });
}

function decoded(name: string): string {
  try {
    return normalizeName(decodeURIComponent(name));
  } catch {
    return name;
  }
}
