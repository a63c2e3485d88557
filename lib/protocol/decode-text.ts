import { slices } from "./for-each-yielding.ts";

const SAMPLE_BYTES = 4096;

/** Decodes by the byte-order mark, or else by where the zero bytes fall. */
export function decodeText(bytes: Uint8Array): string {
  const opensWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (opensWith(0xff, 0xfe, 0, 0)) return decodeUtf32(bytes.subarray(4), true);
  if (opensWith(0, 0, 0xfe, 0xff)) return decodeUtf32(bytes.subarray(4), false);
  if (opensWith(0xff, 0xfe)) return new TextDecoder("utf-16le").decode(bytes);
  if (opensWith(0xfe, 0xff)) return new TextDecoder("utf-16be").decode(bytes);
  if (opensWith(0xef, 0xbb, 0xbf)) return new TextDecoder().decode(bytes);

  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [first, second, third, fourth] = [0, 1, 2, 3].map(
    (place) => sample.filter((byte, index) => index % 4 === place && byte === 0).length > sample.length / 8,
  );
  if (second && third && first !== fourth) return decodeUtf32(bytes, !first);
  if (second && fourth && !first) return new TextDecoder("utf-16le").decode(bytes);
  if (first && third && !second) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeLegacy(bytes);
  }
}

/** True for text in a code page, which no file names and `decodeText` has to guess. */
export function isLegacyText(bytes: Uint8Array): boolean {
  return !bytes.includes(0) && bytes.some((byte) => byte > 127) && decodeText(bytes) === decodeLegacy(bytes);
}

/** Addresses and digits are the same bytes in every code page, so a wrong one can only garble the wording. */
function decodeLegacy(bytes: Uint8Array): string {
  // Unless it streams, Node 20 and 22 decode this as Latin-1, which has no € or ’.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  let text = "";
  for (const slice of slices(bytes, SAMPLE_BYTES)) {
    const view = new DataView(slice.buffer, slice.byteOffset, slice.length);
    const codePoints: number[] = [];
    for (let at = 0; at + 4 <= slice.length; at += 4) {
      const codePoint = view.getUint32(at, littleEndian);
      codePoints.push(codePoint > 0x10ffff ? 0xfffd : codePoint);
    }
    text += String.fromCodePoint(...codePoints);
  }
  return text;
}
