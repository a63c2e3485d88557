import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { AppError } from "../../errors.ts";
import { forEachYielding, slices } from "../../for-each-yielding.ts";

const MAX_ENTRIES = 2_000;
const MAX_UNPACKED_MIB = 192;
/** Deflate expands a thousandfold at most, so this bounds one step's work and memory. */
const STEP_BYTES = 8_192;

function assertWithinLimits(bytes: number, entries: number): void {
  if (bytes <= MAX_UNPACKED_MIB * 1024 * 1024 && entries <= MAX_ENTRIES) return;
  const excess = entries > MAX_ENTRIES ? `${MAX_ENTRIES} parts` : `${MAX_UNPACKED_MIB} MiB`;
  throw new AppError("too_large", `The file unpacks to more than ${excess}. Save the list alone, as .csv.`);
}

type Archive = {
  names: string[];
  /** The content of each wanted entry, in chunks. */
  parts: Map<string, Uint8Array[]>;
};

export async function unzip(bytes: Uint8Array, isWanted: (name: string) => boolean): Promise<Archive> {
  const names: string[] = [];
  let declared = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (isWanted(name)) declared += originalSize;
      assertWithinLimits(declared, names.push(name));
      return false;
    },
  });

  // The directory's sizes may lie, so the bytes are counted again as they come.
  const parts: Archive["parts"] = new Map();
  let unpacked = 0;
  let entries = 0;
  const reader = new Unzip((file) => {
    assertWithinLimits(unpacked, ++entries);
    if (!isWanted(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      unpacked += chunk.length;
      assertWithinLimits(unpacked, entries);
      chunks.push(chunk);
      if (isLast) parts.set(file.name, chunks);
    };
    file.start();
  });
  reader.register(UnzipInflate);
  await forEachYielding(slices(bytes, STEP_BYTES), (slice) => reader.push(slice));
  reader.push(new Uint8Array(), true);
  if (names.some((name) => isWanted(name) && !parts.has(name))) throw new Error("An entry is missing.");
  return { names, parts };
}
