import { describe, expect, test } from "vitest";
import { A, B, C, pairs, read, TOKEN, warnings } from "./support.ts";

const expected = [
  [A, "1200"],
  [B, "0.75"],
];

describe("encodings", () => {
  const text = `Empfänger;Betrag\r\n${A};1\u00a0200\r\n${B};0,75\r\n`;
  const utf16 = (source) => Buffer.from(source, "utf16le");
  const utf32 = (source) => Buffer.from(Uint32Array.from(source, (letter) => letter.codePointAt(0)).buffer);

  test.each([
    ["UTF-8", (source) => Buffer.from(source)],
    ["UTF-16LE", utf16],
    ["UTF-16BE", (source) => utf16(source).swap16()],
    ["UTF-32LE", utf32],
    ["UTF-32BE", (source) => utf32(source).swap32()],
  ])("reads %s with and without a byte-order mark", async (_name, encode) => {
    expect(await pairs(encode(text))).toEqual(expected);
    expect(await pairs(encode(`\ufeff${text}`))).toEqual(expected);
  });

  test("reads a Windows code page, with its own apostrophe and euro sign", async () => {
    const bytes = Buffer.from(`Empf\xe4nger;Betrag\n${A};1\x92200\n${B};0,75 \x80`, "latin1");
    expect(await pairs(bytes)).toEqual(expected);
  });
});

test.each(
  Object.entries({
    "no header": `${A},1200\n${B},0.75`,
    "CR line ends": `address,amount\r${A},1200\r${B},0.75\r`,
    tabs: `Wallet address\tToken amount\n${A}\t1200\n${B}\t0.75`,
    "a Markdown table": `| Wallet | Amount |\n|:---|---:|\n| ${A} | 1200 |\n| ${B} | 0.75 |`,
    "aligned columns": `Wallet address     Token amount\n${A}   1200\n${B}      0.75`,
    "single spaces": `Wallet Address Amount\n${A} 1200\n${B} 0.75`,
    "mixed separators": `${A} = 1200\n${B}: 0.75`,
    "a no-break space as separator": `${A}\u00a01\u00a0200\n${B}\u00a00.75`,
    "a sender": `From,To,Transaction amount\n${C},${A},1200\n${C},${B},0.75`,
    "a code fence": ["```csv", `${A},1200`, `${B},0.75`, "```"].join("\n"),
    "a sep= line": `sep=;\naddress;amount\n${A};1200\n${B};0,75`,
    "a space before a quote": `${A}, "1,200.00"\n${B}, "0.75" `,
    "each line quoted whole": `"address,amount"\n"${A},1200"\n"${B},0.75"`,
    "titles above the header": `Wallet rewards\nExported,2031-04-05\n\nwallet,amount\n${A},1200\n${B},0.75`,
    "a title and no header": `Wallets for round 2\n${A},1200\n${B},0.75`,
    comments: `# round two\naddress,amount\n${A},1200 # team\n// later\n${B},0.75`,
    "a commented header": `# address,amount\n${A},1200\n${B},0.75`,
    "a repeated header": `address,amount\n${A},1200\nAddress,Amount\n${B},0.75`,
    "trailing separators": `address,amount\n${A},1200,,\n,,,\n${B},0.75,`,
    "the amount first": `amount;address\n1200;${A}\n0,75;${B}`,
    "the amount first and no header": `1200 ${A}\n0.75 ${B}`,
    "Chinese headings": `序号,钱包地址,数量\n1,${A},1200\n2,${B},0.75`,
    "full-width characters": `${A}，１２００\n${B}，０．７５`,
    "an explorer's page": `#,Address,Name Tag,Quantity,Percentage,Value (USD)\n1,${A},,1200,99%,$3\n2,${B},"X, Y",0.75,1%,$1`,
    "a rank and no header": `1,${A},1200\n2,${B},0.75`,
    "a name beside the address": `ens,address,amount\nann.eth,${A},1200\n,${B},0.75`,
    "an older Safe file": `receiver,value,token_address,decimals\n${A},1200,${TOKEN},18\n${B},0.75,${TOKEN},18`,
    "a Safe file for the native coin": `token_type,token_address,receiver,amount,id\nnative,,${A},1200\nnative,,${B},0.75,`,
    "chain prefixes": `arb1:${A},1200\neip155:10:${B},0.75`,
    "a single letter case": `${A.toLowerCase()},1200\n${B.toUpperCase()},0.75`,
    "invisible characters": `\u200b${A}\u200e,\u202a1200\u202c\n\ufeff${B},0.75\x1a`,
    "Excel's text guards": `="${A}",="1200"\n'${B},'0.75`,
    "an address within a note": `note,address,amount\n"was ${C}: moved",${A},1200\n5" disk,${B},0.75`,
  }),
)("reads %s without a warning", async (_name, text) => {
  expect(await pairs(text)).toEqual(expected);
  expect(await warnings(text)).toEqual([]);
});

test.each([
  `address\n${A}\n${B}\n${C}`,
  `${A}, ${B}, ${C}`,
  `${A},\n${B},\n${C}`,
  `name,wallet\nAnn,${A}\nBo,${B}\nCy,${C}`,
  `address,amount\n${A},\n${B},\n${C},`,
])("gives null amounts where there are none: %#", async (text) => {
  expect(await pairs(text)).toEqual([A, B, C].map((address) => [address, null]));
});

test("does not take a numeric column for the rest of the amount", async () => {
  expect(await pairs(`address,amount,rank\n${A},5,120\n${B},6,`)).toEqual([
    [A, "5"],
    [B, "6"],
  ]);
});

test("counts physical lines, also through a cell of several lines", async () => {
  const { rows } = await read(`\naddress,note,amount\r\n${A},"one\r\n\r\ntwo",1\r\n\r\n${B},,2`);
  expect(rows).toEqual([
    { line: 3, address: A, amount: "1" },
    { line: 7, address: B, amount: "2" },
  ]);
});

test.each([
  [`${A},1200\n${B},0.75\nTotal,1200.75`, '3: Left out, as it is a total: "Total, 1200.75".'],
  [`${A},1200\n${B},0.75\n,1200.75`, "3: Left out, as it is the total."],
  [`${A},1200\n${B},0.75\nMade on Monday`, '3: Left out, as it is a note below the list: "Made on Monday".'],
  [`${A},1200\n#${C},5\n${B},0.75`, `2: Left out, as it is a comment: "#${C}, 5".`],
  [
    `Contract,${TOKEN}\naddress,amount\n${A},1200\n${B},0.75`,
    `1: Left out, as it is above the header: "Contract, ${TOKEN}".`,
  ],
  [`osoite,määrä\n${A},1200\n${B},0.75`, '1: "osoite, määrä" is taken as a heading, not as a recipient.'],
  [`address,bonus,amount\n${A},3,1200\n${B},4,0.75`, '1: Amounts are read from "amount", not from "bonus".'],
  [
    `wallet,backup,amount\n${A},${C},1200\n${B},,0.75`,
    '1: Addresses are read from "wallet", not from "backup".',
  ],
  [
    `address,maxClaimable,price,currencyAddress\n${A},1200,2,${TOKEN}\n${B},0.75,,`,
    '1: The column "price" is not used.',
  ],
])("says what it leaves out: %#", async (text, warning) => {
  expect(await pairs(text)).toEqual(expected);
  expect(await warnings(text)).toEqual([warning]);
});

test("keeps the burn address, with a warning", async () => {
  const list = await read(`0x${"dead".padStart(40, "0")},1`);
  expect(list.rows).toHaveLength(1);
  expect(list.warnings).toEqual([
    { line: 1, message: "This is the burn address: nobody can use what it gets." },
  ]);
});

test("leaves a blank maxClaimable to the default", async () => {
  const text = `address,maxClaimable\n${A},2\n${B},`;
  expect((await pairs(text))[1]).toEqual([B, null]);
  expect(await warnings(text)).toEqual(["3: This row has no amount of its own."]);
});
