import { unreadableListError } from "../report.ts";
import { cleanCell, MAX_CELLS, tooManyError } from "./table.ts";
import { walkXml } from "./xml.ts";
import { unzip } from "./zip.ts";

type NumberStyle = "plain" | "date" | "percent";

/** What is done to each text as it is read. */
export type Cleaner = (text: string) => string;

export type Workbook = {
  sheets: { name: string; isHidden: boolean; xml: Uint8Array[] }[];
  sharedStrings: string[];
  styles: NumberStyle[];
  /** The day that dates count from, in milliseconds. */
  epoch: number;
  clean: Cleaner;
};

/**
 * Other formats that are zip archives. Each is known by an entry that it holds: `content.xml`, `Index/Document.iwa`,
 * `xl/workbook.bin` or `word/document.xml`.
 */
const otherZips: [entry: RegExp, message: string][] = [
  [/^content\.xml$/, "This is an OpenDocument file (.ods). Save it as .xlsx or .csv."],
  [/\.iwa$|^Index\.zip$/, "This is an Apple Numbers file. Export it as .xlsx or .csv."],
  [/^xl\/workbook\.bin$/, "This is a binary Excel file (.xlsb). Save it as .xlsx or .csv."],
  [/^word\//, "This is a Word document. Paste the list as text instead."],
];

export async function openWorkbook(bytes: Uint8Array, clean: Cleaner): Promise<Workbook> {
  // Unpacks `xl/workbook.xml`, `xl/_rels/workbook.xml.rels`, `xl/worksheets/sheet1.xml` and the like.
  const { names, parts } = await unzip(
    bytes,
    (name) =>
      /^xl\/(?:_rels\/workbook\.xml\.rels|(?:worksheets\/)?[^/]+\.xml)$/.test(name) &&
      !name.includes("calcChain"),
  );
  const workbook = parts.get("xl/workbook.xml");
  if (!workbook) {
    const other = otherZips.find(([entry]) => names.some((name) => entry.test(name)));
    throw unreadableListError(other?.[1] ?? "This is a zip archive. Unpack it and upload the list inside.");
  }

  const links = new Map<string | undefined, { type: string; xml: Uint8Array[] }>();
  await walkXml(parts.get("xl/_rels/workbook.xml.rels") ?? [], {
    open(_name, { Id, Type = "", Target = "" }) {
      const xml = parts.get(Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`) ?? [];
      links.set(Id, { type: Type.slice(Type.lastIndexOf("/") + 1), xml });
    },
  });
  const partOfType = (type: string): Uint8Array[] | undefined =>
    [...links.values()].find((link) => link.type === type)?.xml;

  const sheets: Workbook["sheets"] = [];
  let epoch = Date.UTC(1899, 11, 30);
  await walkXml(workbook, {
    open(element, { name = "", state = "visible", ...others }) {
      // The attribute is `1` or `true` in a workbook whose dates count from 1904.
      if (/^(1|true)$/.test(others.date1904 ?? "")) epoch = Date.UTC(1904, 0, 1);
      if (element !== "sheet") return;
      const link = links.get(Object.entries(others).find(([key]) => key.endsWith(":id"))?.[1]);
      if (link && link.type !== "worksheet") return;
      if (!link || sheets.some(({ xml }) => xml === link.xml))
        throw new Error("A sheet has no part of its own.");
      sheets.push({ name, isHidden: state !== "visible", xml: link.xml });
    },
  });
  return {
    sheets,
    epoch,
    clean,
    sharedStrings: await readSharedStrings(partOfType("sharedStrings"), clean),
    styles: await readStyles(partOfType("styles")),
  };
}

/** A string's text is in its `t` elements, but for those that spell out its pronunciation. */
export const isStringRun = (name: string, parent: string): boolean => name === "t" && parent !== "rPh";

/** Excel writes a control character as `_x000D_`. */
export const cleanString = (text: string): string => cleanCell(text.replace(/_x00[01][0-9A-F]_/g, " "));

async function readSharedStrings(xml: Uint8Array[] | undefined, clean: Cleaner): Promise<string[]> {
  const strings: string[] = [];
  if (!xml) return strings;
  let runs = "";
  await walkXml(xml, {
    close(name, text, parent) {
      if (isStringRun(name, parent)) runs += text;
      if (name !== "si") return;
      if (strings.push(clean(runs)) > MAX_CELLS) throw tooManyError(MAX_CELLS, "cells");
      runs = "";
    },
  });
  return strings;
}

async function readStyles(xml: Uint8Array[] | undefined): Promise<NumberStyle[]> {
  const styles: NumberStyle[] = [];
  if (!xml) return styles;
  const custom = new Map<number, NumberStyle>();
  await walkXml(xml, {
    open(name, { numFmtId, formatCode = "" }, parent) {
      const id = Number(numFmtId);
      if (name === "numFmt" && parent === "numFmts") custom.set(id, styleOfCode(formatCode));
      if (name === "xf" && parent === "cellXfs") styles.push(custom.get(id) ?? builtInStyle(id));
    },
  });
  return styles;
}

function builtInStyle(id: number): NumberStyle {
  if (id === 9 || id === 10) return "percent";
  const isDate =
    (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58 && id !== 48 && id !== 49);
  return isDate ? "date" : "plain";
}

function styleOfCode(code: string): NumberStyle {
  // Drops the quoted text of `0 "days"`, the colour of `[Red]0` and the padding of `0_)`.
  const withoutLiterals = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
  if (withoutLiterals.includes("%")) return "percent";
  // `yyyy-mm-dd` is a date's format, but `#,##0` and `General` are not.
  return /[dmyhs]/i.test(withoutLiterals) && !/#|general/i.test(withoutLiterals) ? "date" : "plain";
}
