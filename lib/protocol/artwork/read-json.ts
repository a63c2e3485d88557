import { decodeText } from "../decode-text.ts";
import { throwInvalidRequest } from "../errors.ts";
import { stemOf } from "./names.ts";
import type { DescribedItem, Metadata } from "./types.ts";

const isObject = (value: unknown): value is Metadata =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isItem = (value: unknown): value is Metadata =>
  isObject(value) && ["name", "image", "animation_url", "attributes"].some((key) => key in value);

const isList = (value: unknown): value is unknown[] => Array.isArray(value) && value.some(isItem);

/** A list of items, one item, or neither, as with a generator's settings. */
export function readJson(
  bytes: Uint8Array,
  path: string,
): { list?: DescribedItem[]; single?: DescribedItem } {
  const value = parseJsonOrLines(decodeText(bytes));
  const wrapped =
    isObject(value) && !("image" in value)
      ? ["items", "nfts", "tokens", "collection", "data"].map((key) => value[key])
      : [];
  const list = [value, ...wrapped].find(isList);
  if (!list)
    return isItem(value)
      ? { single: { where: path, metadata: withTraitList(value), key: stemOf(path) } }
      : {};

  const items = list.map((item, index): DescribedItem => {
    if (!isItem(item))
      throwInvalidRequest(`Item ${index + 1} has no name and no image. Correct it or remove it.`);
    const key = Number.isInteger(item.edition) ? String(item.edition) : undefined;
    return { where: `${path}, item ${index + 1}`, metadata: withTraitList(item), key };
  });
  return { list: items };
}

function parseJsonOrLines(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      const lines = text.trim().split(/[\r\n]+/);
      return lines.map((line) => JSON.parse(line));
    } catch {
      return throwInvalidRequest(`This is not JSON: ${(error as SyntaxError).message}.`, { cause: error });
    }
  }
}

/** Marketplaces read traits from a list, and thirdweb also takes them as an object. */
function withTraitList(metadata: Metadata): Metadata {
  const { attributes } = metadata;
  if (!isObject(attributes)) return metadata;
  return {
    ...metadata,
    attributes: Object.entries(attributes).map(([name, value]) => ({ trait_type: name, value })),
  };
}
