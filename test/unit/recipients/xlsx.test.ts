import { expect, test } from "vitest";
import { A, B, C, number, pairs, problems, read, refusal, style, warnings, xlsx } from "./support.ts";

const header = ["Wallet", "Amount"];
const withAmount = (cell) => xlsx({ List: [header, [A, cell]] });

test("reads shared and inline strings and formulas' results, by row number", async () => {
  const runs = `<r><t>${B.slice(0, 9)}</t></r><r><t>${B.slice(9)}</t></r><rPh><t>x</t></rPh>`;
  const file = xlsx({
    List: [
      ["Rewards &amp; grants"],
      [],
      [null, ...header, "Joined"],
      [null, A, number("1.234"), number(45000, style.date)],
      [null, { attributes: 't="inlineStr"', xml: `<is>${runs}</is>` }, { xml: "<f>3*4</f><v>12</v>" }],
      [null, { attributes: 't="str"', xml: `<f>X1</f><v>${C}</v>` }, "2,5"],
    ],
  });
  expect(await read(file)).toEqual({
    rows: [
      { line: 4, address: A, amount: "1.234" },
      { line: 5, address: B, amount: "12" },
      { line: 6, address: C, amount: "2.5" },
    ],
    warnings: [],
  });
});

test.each([
  ["0.30000000000000004", "0.3", false],
  ["2.2999999999999998", "2.3", false],
  ["9.9999999999999995E-8", "0.0000001", false],
  ["1.8E+7", "18000000", false],
  ["1250000.1234567892", "1250000.12345679", true],
  ["1.2345678901234599E+21", "1234567890123460000000", true],
  ["12345678901234567891", "12345678901234567891", true],
])("reads the stored %s as %s", async (stored, amount, mayHaveLostDigits) => {
  const list = await read(withAmount(number(stored, style.withUnit)));
  expect(list.rows[0].amount).toBe(amount);
  const message = expect.stringContaining("A spreadsheet keeps 15 digits");
  expect(list.warnings).toEqual(mayHaveLostDigits ? [{ line: 2, message }] : []);
});

const formatted = (kind) => `The amount is formatted as ${kind}. Format it as a number and check it.`;
test.each([
  [number(45414, style.date), formatted("a date or a time")],
  [number(45414, style.customDate), formatted("a date or a time")],
  [number(0.5, style.percent), formatted("a percentage")],
  [
    { xml: "<f>1+1</f>" },
    "The amount is a formula with no saved result. Open the file in a spreadsheet and save it again.",
  ],
  [
    { attributes: 't="e"', xml: "<v>#REF!</v>" },
    '"#REF!" is not an amount. Write a plain number, such as 1250.5.',
  ],
  ["1.500", '"1.500" is 1.5 with a decimal point, or 1500 with a decimal comma. Choose the decimal mark.'],
])("refuses a cell that is no plain amount: %#", async (cell, problem) => {
  expect(await problems(withAmount(cell))).toEqual([`2: ${problem}`]);
});

test("finds the sheet with addresses, and names the others", async () => {
  const file = xlsx({ Notes: [["Read me"]], Empty: [], List: [[A]], Old: [[B]] }, { hiddenSheets: ["Old"] });
  expect(await pairs(file)).toEqual([[A, null]]);
  expect(await warnings(file)).toEqual(['1: Only the sheet "List" is read, not "Notes" and "Old".']);
});

test("does not choose between two lists", async () => {
  expect(await problems(xlsx({ May: [[A]], June: [[B]] }))).toEqual([
    '1: The sheets "May" and "June" each hold addresses. Save the one you want as .csv, or hide the others.',
  ]);
});

test("warns of rows that a filter hides", async () => {
  expect(await warnings(xlsx({ List: [[A], [B]] }, { hiddenRows: [2] }))).toEqual([
    "2: Hidden or filtered rows are read too: 1 in this sheet.",
  ]);
});

test("splits CSV lines that landed in one column", async () => {
  const { rows } = await read(xlsx({ List: [["address,amount"], [], [`${A},1.5`]] }));
  expect(rows).toEqual([{ line: 3, address: A, amount: "1.5" }]);
});

test("refuses a file that is cut off", async () => {
  expect((await refusal(withAmount("1").slice(0, 400))).message).toBe(
    "This .xlsx or zip file is damaged or cut off. Save it again, or save it as .csv.",
  );
});
