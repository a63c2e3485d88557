import { expect, test } from "vitest";
import { A, B, C, pairs, problems, read, TOKEN, warnings } from "./support.ts";

const BIG = "12345678901234567890.123456789";

test.each(
  Object.entries({
    objects: `[{"wallet":"${A}","amount":${BIG}},{"Amount":"1.250","wallet":"${B}"}]`,
    pairs: `[["${A}",${BIG}],["${B}",1.25]]`,
    "pairs under a header": `[["to","amount"],["${A}",${BIG}],["${B}",1.25]]`,
    "a map": `{"${A}":${BIG},"${B}":125e-2}`,
    "a map of claims": `{"claims":{"${A}":{"index":0,"amount":"${BIG}","proof":[]},"${B}":{"index":1,"amount":1.25}}}`,
    "a wrapper": `{"token":"${TOKEN}","tags":["x"],"data":{"list":[["${A}",${BIG}],["${B}",1.25]]}}`,
    "nested fields": `[{"holder":{"hash":"${A}"},"value":${BIG}},{"holder":{"hash":"${B}"},"value":1.25}]`,
    "two arrays": `{"recipients":["${A}","${B}"],"amounts":[${BIG},1.25]}`,
    "JSON Lines": `{"address":"${A}","amount":${BIG}}\n{"address":"${B}","amount":1.25}\n`,
    "comments and trailing commas": `// list\n[["${A}",${BIG},], /* two */ ["${B}",1.25],]`,
  }),
)("reads %s, with every digit", async (_name, text) => {
  expect(await pairs(text)).toEqual([
    [A, BIG],
    [B, "1.25"],
  ]);
});

test("gives each entry its line", async () => {
  expect((await read(`[\r\n"${A}",\r\n\r\n"${B}"\r\n]`)).rows).toEqual([
    { line: 2, address: A, amount: null },
    { line: 4, address: B, amount: null },
  ]);
});

test("warns of an amount outside the list", async () => {
  expect(await warnings(`{"amount":5,"to":["${A}"]}`)).toEqual([
    '1: "amount" is outside the list, so it is not used.',
  ]);
});

test.each([
  [`{"${A}":1,\n"${A}":2}`, `2: ${A} is also on line 1. Add the amounts up, or keep the first.`],
  [`[{"to":"${A}","amount":1,"amount":2}]`, '1: The key "amount" is here twice. Keep one.'],
  [`[{"to":"${A}"},\n{"name":"Bo Li"}]`, "2: This row has no address. Fill it in or remove the row."],
  [`{"${A}":true,\n"${B}":false}`, '2: "false" is not an amount. Write a plain number, such as 1250.5.'],
  [`{"a":["${A}"],\n"b":["${B}"]}`, '2: The JSON has addresses under both "a" and "b". Keep one list.'],
  [
    `{"to":["${A}"],"amounts":[1,2]}`,
    '1: "to" and "amounts" differ in length. Give each address one amount.',
  ],
  [`[\n"${A}",\n"${B}"`, "3: The JSON stops before the array from line 1 ends. Is it cut off?"],
  [
    `[["${A}",1]\n["${C}",2]]`,
    '2: The JSON has an unexpected "[" on line 2. Check the commas, and that text is in double quotes.',
  ],
])("refuses bad JSON and names the line: %#", async (text, problem) => {
  expect((await problems(text)).at(-1)).toBe(problem);
});
