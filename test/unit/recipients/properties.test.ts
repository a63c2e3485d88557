import fc from "fast-check";
import { formatUnits } from "viem";
import { expect, test } from "vitest";
import { AppError } from "../../../lib/protocol/errors.ts";
import { A, addressOf, B, C, number, pairs, read, xlsx } from "./support.ts";

const runs = (numRuns) => ({ seed: 7, numRuns });

const amounts = fc.array(
  fc.tuple(fc.bigInt(1n, 10n ** 30n), fc.nat(18)).map(([units, decimals]) => formatUnits(units, decimals)),
  { minLength: 1, maxLength: 6 },
);
const dialect = fc.record({
  separator: fc.constantFrom(",", ";", "\t", "|"),
  newline: fc.constantFrom("\n", "\r\n", "\r"),
  marks: fc.constantFrom([".", ""], [".", ","], [".", "'"], [",", ""], [",", "."], [",", "\u00a0"]),
  hasHeader: fc.boolean(),
  isReversed: fc.boolean(),
});

test("a list in any dialect is read back exactly, once its decimal mark is known", async () => {
  const property = fc.asyncProperty(amounts, dialect, async (list, { marks: [mark, group], ...form }) => {
    const spell = (amount) => {
      const [whole, fraction] = amount.split(".");
      return `"${whole.replace(/\B(?=(\d{3})+$)/g, group)}${fraction ? mark + fraction : ""}"`;
    };
    const expected = list.map((amount, index) => [addressOf(index), amount]);
    const rows = expected.map(([address, amount]) => [address, spell(amount)]);
    const text = [...(form.hasHeader ? [["address", "amount"]] : []), ...rows]
      .map((cells) => (form.isReversed ? cells.toReversed() : cells).join(form.separator))
      .join(form.newline);
    const amountColumn = form.hasHeader ? "amount" : `Column ${form.isReversed ? 1 : 2}`;
    expect(await pairs(text, { decimalMark: mark === "." ? "point" : "comma", amountColumn })).toEqual(
      expected,
    );
  });
  await fc.assert(property, runs(300));
});

test("a line that opens with an address is read or reported, whatever surrounds it", async () => {
  const junk = fc.string({ unit: fc.constantFrom(...'15,,;"" \t#.=x', "total", "address"), maxLength: 6 });
  const line = fc.tuple(fc.boolean(), fc.constantFrom(",", ";", " ", "\t"), junk);
  const property = fc.asyncProperty(fc.array(line, { maxLength: 6 }), async (lines) => {
    const text = lines.map(([isRow, mark, rest], index) => (isRow ? addressOf(index) + mark + rest : rest));
    const list = await read(text.join("\n"), { skipInvalid: true }).catch((error) => error);
    if (list instanceof AppError) return;
    const mentioned = [...list.rows, ...list.warnings].map((item) => item.line);
    for (const [index, [isRow]] of lines.entries()) if (isRow) expect(mentioned).toContain(index + 1);
  });
  await fc.assert(property, runs(2_000));
});

test("no bytes raise anything but a list error", async () => {
  const seeds = [
    Buffer.from(`address,amount\n${A},"1,000.5"\n${B},2e3`),
    Buffer.from(`{"list":[{"to":"${A}","amount":1.5},["${B}","2\\n"],{"${C}":3}]}`),
    Buffer.from(`\ufeff${A}\t1`, "utf16le"),
    xlsx({ List: [[A, number(1)]] }),
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  const damaged = fc.tuple(fc.constantFrom(...seeds), edits).map(([seed, changes]) => {
    const bytes = Uint8Array.from(seed);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    return bytes;
  });
  const pieces = fc.constantFrom(...'[]{}",:;\n .e-#\\019', A, `"${B}"`, "a.eth", "amount");
  const input = fc.oneof(fc.uint8Array(), damaged, fc.string({ unit: pieces, maxLength: 30 }));
  const property = fc.asyncProperty(input, fc.boolean(), async (bytes, skipInvalid) => {
    const outcome = await read(bytes, { skipInvalid, duplicates: "sum", decimals: 18 }).catch(
      (error) => error,
    );
    if (outcome instanceof Error) expect(["invalid_list", "too_large"]).toContain(outcome.code);
    else expect(outcome.rows.length).toBeGreaterThan(0);
  });
  await fc.assert(property, runs(3_000));
});
