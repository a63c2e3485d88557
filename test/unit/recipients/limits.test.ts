import { constants, deflateRawSync } from "node:zlib";
import { Zip } from "fflate";
import { expect, test } from "vitest";
import { limits } from "../../../lib/protocol/limits.ts";
import { A, read, refusal } from "./support.ts";

/** A small archive that unpacks to 256 MiB, whatever size it declares. */
function zipBomb(declaredSize) {
  const mebibyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
  const chunks = [];
  const archive = new Zip((_error, chunk) => chunks.push(chunk));
  const entry = { filename: "xl/workbook.xml", compression: 8, size: declaredSize, crc: 0 };
  archive.add(entry);
  entry.ondata(null, Buffer.concat([...Array(256).fill(mebibyte), deflateRawSync("")]), true);
  archive.end();
  return Buffer.concat(chunks);
}

const unpacks = "The file unpacks to more than 192 MiB. Save the list alone, as .csv.";
const hasMore = (things) => `The list has more than ${things}. Split it up.`;

test.each([
  ["bytes", () => new Uint8Array(limits.listBytes + 1), "The file is larger than 64 MiB. Split it up."],
  ["rows", () => `${A}\n`.repeat(limits.listRows + 1), hasMore("250,000 rows")],
  ["columns", () => `${A}${",1".repeat(300)}`, hasMore("256 columns")],
  ["a line's length", () => `${A},${"9".repeat(40_000)}`, hasMore("32,768 characters on line 1")],
  ["nesting", () => "[".repeat(100_000), "The JSON is nested more than 32 levels deep. Flatten it."],
  ["unpacked size", () => zipBomb(2 ** 28), unpacks],
  ["unpacked size, falsely declared", () => zipBomb(100), unpacks],
])("refuses input past the limit on %s", async (_name, input, message) => {
  expect(await refusal(input())).toMatchObject({ code: "too_large", message });
});

test("reads 200,000 rows, and lets other work run meanwhile", async () => {
  const line = (index) => `0x${(index + 1).toString(16).padStart(40, "a")},${index}.5`;
  const text = Array.from({ length: 200_000 }, (_, index) => line(index + 0x100000)).join("\n");
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  const { rows } = await read(text).finally(() => clearInterval(timer));
  expect(rows).toHaveLength(200_000);
  expect(rows.at(-1)).toMatchObject({ line: 200_000, amount: "1248575.5" });
  expect(turns).toBeGreaterThan(1);
});
