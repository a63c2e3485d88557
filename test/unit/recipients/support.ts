import { strToU8, zipSync } from "fflate";
import { getAddress, keccak256, toHex } from "viem";
import { AppError } from "../../../lib/protocol/errors.ts";
import { readRecipients } from "../../../lib/protocol/recipients/read-recipients.ts";

export const addressOf = (seed) => getAddress(keccak256(toHex(`recipient ${seed}`)).slice(0, 42));
export const [A, B, C, TOKEN] = ["a", "b", "c", "token"].map(addressOf);

export const read = (input, options?) =>
  readRecipients(typeof input === "string" ? new TextEncoder().encode(input) : input, options);

/** `[address, amount]` for each row. */
export const pairs = async (input, options?) =>
  (await read(input, options)).rows.map(({ address, amount }) => [address, amount]);

export async function refusal(input, options?) {
  const outcome = await read(input, options).catch((error) => error);
  if (outcome instanceof AppError) return outcome;
  throw outcome instanceof Error ? outcome : new Error(`The list was accepted: ${JSON.stringify(outcome)}`);
}

export const notes = (list) => list.map(({ line, message }) => `${line}: ${message}`);
export const problems = async (input, options?) => notes((await refusal(input, options)).details);
export const warnings = async (input, options?) => notes((await read(input, options)).warnings);

export const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

/** Indexes into the styles that `xlsx` writes. */
export const style = { date: 1, customDate: 2, percent: 3, withUnit: 4 };
export const number = (stored, styleIndex = 0) => ({
  attributes: `s="${styleIndex}"`,
  xml: `<v>${stored}</v>`,
});

/** A workbook from `{ sheet name: rows }`. A cell is a shared string, null, or `{ attributes, xml }`. */
export function xlsx(sheets, { hiddenSheets = [], hiddenRows = [] } = {}) {
  const strings = [];
  const cellXml = (cell, reference) => {
    if (cell === null) return "";
    if (typeof cell !== "string") return `<c r="${reference}" ${cell.attributes ?? ""}>${cell.xml}</c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(`<si><t>${cell}</t></si>`) - 1}</v></c>`;
  };
  const rowXml = (cells, index) => {
    const xml = cells.map((cell, column) => cellXml(cell, `${"ABCDEF"[column]}${index + 1}`)).join("");
    return xml && `<row r="${index + 1}" hidden="${Number(hiddenRows.includes(index + 1))}">${xml}</row>`;
  };
  const link = (id, type, target) => `<Relationship Id="${id}" Type="types/${type}" Target="${target}"/>`;
  const files = {};
  let links = link("s", "sharedStrings", "sharedStrings.xml") + link("f", "styles", "/xl/styles.xml");
  let tabs = "";
  for (const [index, [name, rows]] of Object.entries(sheets).entries()) {
    const part = `worksheets/sheet${index}.xml`;
    files[`xl/${part}`] = `<worksheet><sheetData>${rows.map(rowXml).join("")}</sheetData></worksheet>`;
    links += link(index, "worksheet", part);
    tabs += `<sheet name="${name}" r:id="${index}" ${hiddenSheets.includes(name) ? 'state="hidden"' : ""}/>`;
  }
  return zip({
    ...files,
    "xl/workbook.xml": `<workbook><sheets>${tabs}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${strings.join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d\\-mmm"/>
      <numFmt numFmtId="165" formatCode="[Red]0.00 &quot;USDS&quot;"/></numFmts>
      <cellXfs>${[0, 14, 164, 9, 165].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
  });
}
