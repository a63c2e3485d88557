import { expect, test } from "vitest";
import { A, B, C, pairs, problems, refusal, warnings } from "./support.ts";

const amounts = async (text, options?) => (await pairs(text, options)).map(([, amount]) => amount);

test.each([
  ["007.500", "7.5"],
  [".5", "0.5"],
  ["+5", "5"],
  ["0,125", "0.125"],
  ["1234,567", "1234.567"],
  ["1,234,567", "1234567"],
  ["1.234.567", "1234567"],
  ["1.234,5", "1234.5"],
  ["1 234,567", "1234.567"],
  ["1\u202f234", "1234"],
  ["1'234.5", "1234.5"],
  ["1_000", "1000"],
  ["12,34,567.8", "1234567.8"],
  ["2,5E+3", "2500"],
  ["1.234e-2", "0.01234"],
  ["$1,234.50", "1234.5"],
  ["5 ETH", "5"],
  ["5USDC", "5"],
  ["98765432109876543210.012345678901234567", "98765432109876543210.012345678901234567"],
])("reads %s as %s", async (text, amount) => {
  expect(await amounts(`address;amount\n${A};${text}`)).toEqual([amount]);
});

const notAnAmount = "is not an amount. Write a plain number, such as 1250.5.";
test.each([
  ["ten", notAnAmount],
  ["1,23,4", notAnAmount],
  ["1.2.3", notAnAmount],
  ["10OO", notAnAmount],
  ["5²", notAnAmount],
  ["0x10", notAnAmount],
  ["1-2", notAnAmount],
  ["#N/A", notAnAmount],
  ["5-", notAnAmount],
  ["-4", "is negative. An amount must be more than zero."],
  ["−4", "is negative. An amount must be more than zero."],
  ["(4.50)", "is negative. An amount must be more than zero."],
  ["5k", 'is not in whole tokens. Write the number in full, without "k".'],
  ["2 MM", 'is not in whole tokens. Write the number in full, without "MM".'],
  ["5 WEI", 'is not in whole tokens. Write the number in full, without "WEI".'],
  ["5%", 'is not in whole tokens. Write the number in full, without "%".'],
  ["1e999999999", "has more digits than any token can hold."],
  ["1e-99", "has more digits than any token can hold."],
])("refuses %s", async (text, reason) => {
  expect(await problems(`address;amount\n${A};${text}`)).toEqual([
    `2: "${text.replace("−", "-")}" ${reason}`,
  ]);
});

test.each([
  ["a comma-separated point", `address,amount\n${A},1.234`, ["1.234"]],
  ["a pasted point", `${A} 1.234`, ["1.234"]],
  ["another row's point", `${A};1,000\n${B};2.5`, ["1000", "2.5"]],
  ["another row's comma", `${A};1,000\n${B};1.000\n${C};2,5`, ["1", "1000", "2.5"]],
  ["Etherscan's header", `"HolderAddress","Balance","PendingBalanceUpdate"\n"${A}","3,000","No"`, ["3000"]],
  ["its NFT header", `"HolderAddress","Quantity","PendingBalanceUpdate"\n"${A}","3,000","No"`, ["3000"]],
  ["the rows of a re-saved export", `HolderAddress,Balance\n${A},"3,125"\n${B},"2,5"`, ["3.125", "2.5"]],
])("settles the decimal mark by %s", async (_name, text, expected) => {
  expect(await amounts(text)).toEqual(expected);
});

test.each([
  [`address,quantity\n${A},"1,250"`, "1250", "1.25"],
  [`address;amount\n${A};1.250`, "1.25", "1250"],
  [`address\tamount\n${A}\t1.250`, "1.25", "1250"],
  [`HolderAddress;Balance;PendingBalanceUpdate\n${A};1,250;No`, "1250", "1.25"],
])("asks for the decimal mark, and follows the answer: %#", async (text, point, comma) => {
  const message = expect.stringContaining(
    `is ${point} with a decimal point, or ${comma} with a decimal comma. Choose the decimal mark.`,
  );
  expect((await refusal(text, { skipInvalid: true })).details).toEqual([
    { line: 2, message, fix: "decimalMark" },
  ]);
  expect(await amounts(text, { decimalMark: "point" })).toEqual([point]);
  expect(await amounts(text, { decimalMark: "comma" })).toEqual([comma]);
});

test("trusts neither mark in a file that has both", async () => {
  expect(await problems(`${A};2.5\n${B};2,5\n${C};1,000`)).toEqual([
    '2: "2,5" does not fit a decimal point, as line 1 has. Write every amount the same way.',
    '3: "1,000" is 1000 with a decimal point, or 1 with a decimal comma. Choose the decimal mark.',
  ]);
});

test.each([
  ["2.5E+9", '1: "2.5E+9" is read as 2500000000. A spreadsheet may have dropped digits from it.'],
  ["5.000", '1: "5.000" is read as 5, not 5000: the point is taken as decimal.'],
  ["$5", '1: "$" is ignored here and below: "$5" is read as 5 tokens.'],
])("warns of %s", async (text, warning) => {
  expect(await warnings(`${A},${text}`)).toEqual([warning]);
});

test("holds amounts to the token's decimals and to 256 bits", async () => {
  expect(await problems(`${A},0.1234567\n${B},0.1234560\n${C},1e72`, { decimals: 6 })).toEqual([
    "1: The token has 6 decimals, but 0.1234567 has 7. Round it first.",
    `3: "1${"0".repeat(72)}" has more digits than the token can hold.`,
  ]);
});
