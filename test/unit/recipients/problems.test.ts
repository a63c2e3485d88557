import { zeroAddress } from "viem";
import { describe, expect, test } from "vitest";
import { A, addressOf, B, C, pairs, problems, read, refusal, TOKEN, warnings, zip } from "./support.ts";

const mistyped = A.replace(/[a-f]/, (letter) => letter.toUpperCase());
const split = (number) =>
  `"${number}" could be one number or two columns. Write the amount like 1250.5, or put it in quotes.`;
const openQuote = 'A quotation mark (") on this line has no partner. Close it or remove it.';

test.each([
  ["nothing", " \n,,\n", "1: The list is empty. Add one address on each line."],
  ["a header alone", "address,amount\n", "1: The list has no row that can be used."],
  [
    "prose",
    "Dear all,\nhello",
    "1: No addresses were found. Each row needs one: 0x and 40 hexadecimal digits.",
  ],
  [
    "a wrong checksum",
    `${mistyped},1`,
    `1: ${mistyped} fails its checksum, so it may hold a typo. Copy it again from its source.`,
  ],
  [
    "a short first address",
    `0xabc123,1\n${A},2`,
    '1: "0xabc123" has 6 digits after 0x, but an address has 40.',
  ],
  [
    "a word in the first row",
    `bob,1\n${A},2`,
    '1: "bob" is not an address. An address is 0x and 40 hexadecimal digits.',
  ],
  [
    "a word under the header",
    `address\nbob\n${A}`,
    '2: "bob" is not an address. An address is 0x and 40 hexadecimal digits.',
  ],
  [
    "a failed lookup",
    `${A},1\n#N/A,2`,
    '2: "#N/A" is not an address. An address is 0x and 40 hexadecimal digits.',
  ],
  ["no address", `${A},1\n,2`, "2: This row has no address. Fill it in or remove the row."],
  [
    "no amount",
    `${A},1\n${B}`,
    "2: This row has no amount, though others have. Fill it in or remove the row.",
  ],
  ["zero", `${A},0.0`, "1: The amount is zero, so there is nothing to mint. Remove the row."],
  ["a name", "ann.eth,1", '1: "ann.eth" is a name, and no chain with ENS is configured. Use its address.'],
  ["unquoted thousands", `address,amount\n${A},1,500`, `2: ${split("1,500")}`],
  ["unquoted thousands and no header", `${A},1,000\n${B},5`, `1: ${split("1,000")}`],
  ["thousands that spill into a note", `address,amount,note\n${A},1,500\n${B},5,hi`, `2: ${split("1,500")}`],
  ["an unquoted decimal comma", `address,amount\n${A},2,5`, `2: ${split("2,5")}`],
  ["an unquoted decimal comma and no header", `${A},2,5\n${B},7\n${C},8`, `1: ${split("2,5")}`],
  [
    "thousands that spill into a Safe id",
    `token_address,receiver,amount,id\n${TOKEN},${A},1,500`,
    `2: ${split("1,500")}`,
  ],
  [
    "a list of tokens",
    `token_address,amount\n${TOKEN},1`,
    '1: Only "token_address" holds addresses, and they may be tokens. Add the recipients, or choose it.',
  ],
  ["a space that may group", `${A} 12 500`, `1: ${split("12 500")}`],
  [
    "a scale after a space",
    `${A} 2 million`,
    '1: "2 million" is not in whole tokens. Write the number in full, without "million".',
  ],
  [
    "shifted cells",
    `address,name,usd,amount,note\n${A},Lee, Jr,3.5,5,hi`,
    "2: This line has more cells than the header's 5. Put any value that holds a separator in quotes.",
  ],
  [
    "two recipients on a line",
    `${A},1\n${B},2,${C},3\n${TOKEN},4`,
    "2: This line holds more than one address. Give each its own line.",
  ],
  [
    "a second recipient in the amount's place",
    `${A}\n${B} ${C}`,
    "2: This line holds more than one address. Give each its own line.",
  ],
  [
    "two units",
    `${A},1 DAI\n${B},1 USDC`,
    '2: "1 USDC" is in "USDC", but line 1 is in "DAI". Keep to one token in a list.',
  ],
  [
    "two tokens",
    `token_type,token_address,receiver,amount,id\nerc20,${TOKEN},${A},1,\nnative,,${B},1,`,
    `3: This row is for "native", but line 2 is for "${TOKEN}". Keep to one token in a list.`,
  ],
  [
    "an NFT",
    `token_type,token_address,receiver,amount,id\nnft,${TOKEN},${A},,7`,
    "2: This row sends an NFT, not an amount of a token. Remove it.",
  ],
])("refuses %s and names the line", async (_name, text, problem) => {
  expect(await problems(text)).toEqual([problem]);
});

test("never lets a stray quote swallow the rows below it", async () => {
  const text = `address,amount,note\n${A},1,"tall\n${B},2,\n${C},3,6 feet 2"`;
  expect(await problems(text)).toEqual([`2: ${openQuote}`]);
  expect((await pairs(text, { skipInvalid: true })).map(([address]) => address)).toEqual([B, C]);
});

test.each([
  ["an old Excel file (.xls)", Buffer.from("d0cf11e0a1b11ae1", "hex")],
  ["an OpenDocument file (.ods)", zip({ "content.xml": "" })],
  ["an Apple Numbers file", zip({ "Index/Document.iwa": "" })],
  ["a zip archive", zip({ "list.csv": A })],
  ["a PDF", "%PDF-1.7"],
  ["a PNG image", Buffer.from("89504e470d0a1a0a", "hex")],
  ["a web page", `<!DOCTYPE html><p>${A}`],
])("says that the file is %s", async (format, bytes) => {
  expect((await refusal(bytes)).message).toContain(`This is ${format}`);
});

test("reports every problem in line order, and can leave those rows out", async () => {
  const text = `address,amount\n${zeroAddress},1\n${A},2\n${B},1,000\n${C},0`;
  const error = await refusal(text);
  expect(error.code).toBe("invalid_list");
  expect(error.message).toBe(
    "The list has 3 problems. The first is on line 2: The zero address cannot receive tokens. Remove the row.",
  );
  expect(error.details).toMatchObject([2, 4, 5].map((line) => ({ line, skippable: true })));

  const list = await read(text, { skipInvalid: true });
  expect(list.rows).toEqual([{ line: 3, address: A, amount: "2" }]);
  expect(list.warnings).toMatchObject(
    [2, 4, 5].map((line) => ({ line, message: expect.stringMatching(/^Left out: /) })),
  );
});

test("caps the problems, but keeps the true count and every cure", async () => {
  const error = await refusal(`${`${zeroAddress},1\n`.repeat(1_500)}${A},1\n${A},1`);
  expect(error.message).toMatch(/^The list has 1,501 problems, of which 1,000 are shown\./);
  expect(error.details).toHaveLength(1_000);
  expect(error.details.at(-1)).toMatchObject({ line: 1_502, fix: "duplicates" });
});

describe("duplicates", () => {
  const text = `${A},0.1\n${B},5\n${A.toLowerCase()},0.2`;

  test("are refused with both lines", async () => {
    const message = `${A} is also on line 1. Add the amounts up, or keep the first.`;
    expect((await refusal(text)).details).toEqual([{ line: 3, message, fix: "duplicates" }]);
  });

  test.each([
    ["sum", "0.3", `3: ${A} is also on line 1, so 0.2 is added there.`],
    ["first", "0.1", `3: Left out: ${A} is also on line 1.`],
  ])("can be settled by %s", async (duplicates, amount, warning) => {
    expect(await pairs(text, { duplicates })).toEqual([
      [A, amount],
      [B, "5"],
    ]);
    expect(await warnings(text, { duplicates })).toEqual([warning]);
  });
});

describe("columns", () => {
  test.each([
    [`address,balance,reward\n${A},3,7`, ["balance", "reward"]],
    [`address,amount,amount\n${A},3,7`, ["amount (column 2)", "amount (column 3)"]],
    [`${A},3,7`, ["Column 2", "Column 3"]],
    [`${A};3;7`, ["Column 2", "Column 3"]],
    [`address,amount_wei\n${A},7`, ["amount_wei"]],
    [`address,Value (USD)\n${A},7`, ["Value (USD)"]],
  ])("asks which holds the amount: %#", async (text, choices) => {
    const { details } = await refusal(text);
    expect(details).toMatchObject([{ line: 1, fix: "amountColumn", choices: [...choices, "No amounts"] }]);
    expect(await pairs(text, { amountColumn: choices.at(-1) })).toEqual([[A, "7"]]);
    expect(await pairs(text, { amountColumn: "No amounts" })).toEqual([[A, null]]);
  });

  test("asks which holds the recipient", async () => {
    const text = `old wallet,new wallet,amount\n${A},${B},1`;
    const message = `The columns "old wallet" and "new wallet" each hold addresses. Choose the recipients' column.`;
    const choices = ["old wallet", "new wallet"];
    expect((await refusal(text)).details).toEqual([{ line: 1, message, fix: "addressColumn", choices }]);
    expect(await pairs(text, { addressColumn: "New Wallet" })).toEqual([[B, "1"]]);
    expect((await refusal(text, { addressColumn: "other" })).details).toMatchObject([{ choices }]);
  });
});

describe("names", () => {
  const resolveName = async (name) => (name === "ann.eth" ? A : null);

  test("are resolved and shown", async () => {
    expect(await read("Ann.eth 5", { resolveName })).toEqual({
      rows: [{ line: 1, address: A, amount: "5" }],
      warnings: [{ line: 1, message: `"Ann.eth" points to ${A}.` }],
    });
  });

  test("are refused when unknown, or when they repeat an address", async () => {
    expect(await problems(`${A},1\nann.eth,1\nbo.eth,1`, { resolveName })).toEqual([
      `2: ${A} is also on line 1. Add the amounts up, or keep the first.`,
      '3: "bo.eth" does not point to an address. Check its spelling.',
    ]);
  });

  test("are looked up eight at a time, and 500 at most", async () => {
    const names = (count) => Array.from({ length: count }, (_, index) => `n${index}.eth`).join("\n");
    let open = 0;
    let peak = 0;
    const slowly = async (name) => {
      peak = Math.max(peak, ++open);
      await new Promise(setImmediate);
      open--;
      return addressOf(name);
    };
    expect(await pairs(names(30), { resolveName: slowly })).toHaveLength(30);
    expect(peak).toBe(8);
    expect((await refusal(names(501), { resolveName: slowly })).code).toBe("too_large");
  });

  test("let the resolver's error through", async () => {
    const error = new Error("The chain is away.");
    await expect(read("ann.eth", { resolveName: () => Promise.reject(error) })).rejects.toBe(error);
  });
});
