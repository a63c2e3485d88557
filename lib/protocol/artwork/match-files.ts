import { quote } from "../errors.ts";
import { isImage, mediaTypeOf } from "../files.ts";
import { groupBy } from "../group-by.ts";
import { baseNameOf, fold, keyOf, stemOf } from "./names.ts";
import type { Described, Note, Notes, SourceFile } from "./types.ts";

/** A picture, a video or sound, or one of each. */
export type Artwork = { image?: SourceFile; animation?: SourceFile };

export type Matched = Described & Artwork;

const CID = /^ipfs:\/\/(ipfs\/)?(Qm\w{44}|b[a-z2-7]{50,})(\/|$)/;

/** Generators write `ipfs://NewUriToReplace/1.png` and the like, which lead nowhere. */
const isRealLink = (reference: string): boolean =>
  CID.test(reference) || /^(https?:\/\/|ar:\/\/|data:)/i.test(reference);

const referenceIn = ({ metadata }: Described, field: string): string =>
  typeof metadata[field] === "string" ? metadata[field].trim() : "";

const namesFile = (item: Described): boolean =>
  Boolean(referenceIn(item, "image") || referenceIn(item, "animation_url"));

/** HashLips also writes pixelated copies and GIFs, under the same names in folders beside this one. */
function preferImagesFolder(files: SourceFile[]): SourceFile[] {
  const inImages = files.filter(({ path }) => /(^|\/)images\/[^/]+$/i.test(path));
  return inImages.length > 0 ? [...inImages, ...files.filter(({ path }) => !isImage(path))] : files;
}

function sameName(files: SourceFile[], where: string): Note {
  return {
    kind: "duplicate",
    where,
    message: `It could be ${files.map(({ path }) => path).join(" or ")}. Remove or rename one.`,
  };
}

/** The folder's artworks by their folded name, in natural order. `1.png` and `1.mp4` are one. */
export function artworksIn(files: SourceFile[], notes: Notes): Map<string, Artwork> {
  const artworks = new Map<string, Artwork>();
  for (const [stem, group] of groupBy(preferImagesFolder(files), ({ path }) => keyOf(stemOf(path)))) {
    const [images, others] = [
      group.filter(({ path }) => isImage(path)),
      group.filter(({ path }) => !isImage(path)),
    ];
    for (const rivals of [images, others]) if (rivals.length > 1) notes.problems.push(sameName(rivals, stem));
    artworks.set(stem, { image: images[0], animation: others[0] });
  }
  return artworks;
}

/** Gives each item its files: those that it names or, where no item names any, by key or in order. */
export function matchFiles(items: Described[], files: SourceFile[], notes: Notes): Matched[] {
  return items.some(namesFile)
    ? matchByName(items, files, notes)
    : matchUnnamed(items, artworksIn(files, notes), notes);
}

function matchUnnamed(items: Described[], artworks: Map<string, Artwork>, notes: Notes): Matched[] {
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

function matchByName(items: Described[], files: SourceFile[], notes: Notes): Matched[] {
  const byName = groupBy(files, ({ path }) => fold(baseNameOf(path)));
  const byStem = groupBy(files, ({ path }) => fold(stemOf(path)));

  function candidatesFor(item: Described, reference: string, wantsImage: boolean): SourceFile[] {
    const name = fold(baseNameOf(reference));
    const exact = byName.get(name) ?? byName.get(decoded(name));
    if (exact) return exact;
    // Solana's tools call every item's picture "image.png".
    const stem = stemOf(name) === "image" ? fold(item.key ?? "") : mediaTypeOf(name) ? undefined : name;
    return (byStem.get(stem ?? "") ?? []).filter(({ path }) => isImage(path) === wantsImage);
  }

  function find(item: Described, field: "image" | "animation_url"): SourceFile | undefined {
    const { where } = item;
    const reference = referenceIn(item, field);
    if (!reference) return undefined;
    const named = candidatesFor(item, reference, field === "image");
    const tail = `/${fold(reference)
      .replaceAll("\\", "/")
      .replace(/^\.?\//, "")}`;
    const atPath = named.filter(({ path }) => `/${fold(path)}`.endsWith(tail));
    const found = preferImagesFolder(atPath.length > 0 ? atPath : named);
    if (found.length > 1) notes.problems.push(sameName(found, where));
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
    if (animation && animation !== image) notes.problems.push(sameName([image, animation], item.where));
    const { image: _, ...metadata } = item.metadata;
    return { ...item, metadata, animation: image };
  });
}

function decoded(name: string): string {
  try {
    return fold(decodeURIComponent(name));
  } catch {
    return name;
  }
}
