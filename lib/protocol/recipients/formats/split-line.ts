import Papa from "papaparse";
import { ADDRESS_IN_TEXT, withoutRemark } from "../cells/address-patterns.ts";
import { isUnitOrScale } from "../cells/numbers.ts";

/** The separator that stands next to the line's address, which no number or wording can be mistaken for. */
export function separatorAtAddress(line: string): string | undefined {
  const found = ADDRESS_IN_TEXT.exec(line);
  if (!found) return undefined;
  // Drops the quote that closes the address, as in `",5`.
  const after = line.slice(found.index + found[0].length).replace(/^["'”`]{1,3}/, "");
  const before = line.slice(Math.max(0, found.index - 60), found.index);
  // The address may be inside a quoted note, in which case the text before it is like `5,"sent by `.
  const isInNote = /"[^",;|\t]+ $/.test(before);
  // The separator follows the note's closing quote (`0x12";5`), or else the address itself (` = 5`).
  const mark = isInNote
    ? /"([,;|\t])/.exec(line.slice(found.index))?.[1]
    : /^[^\S\t]*([,;|=:\t])/.exec(after)?.[1];
  if (mark) return mark;
  // Finds the last separator before the address, such as the semicolon in `Alice; `.
  const markBefore = /([,;|\t])[^,;|\t]*$/.exec(before)?.[1];
  if (markBefore) return markBefore;
  // A space is the separator if a word follows the address (` 5`) or comes before it (`Alice `).
  return /^\s+\S/.test(withoutRemark(after)) || /\S\s+$/.test(before) ? " " : undefined;
}

type Split = { fields: string[]; quotes: "closed" | "open" | "stray" };

export function splitLine(line: string, separator: string): Split {
  if (separator === " ") return { fields: splitAtSpaces(line), quotes: "closed" };
  if (!line.includes('"')) return { fields: line.split(separator), quotes: "closed" };
  // A quote opens a field only as its first character, but people put a space before it (`a, "b"`), and Excel an
  // equals sign (`a,="b"`).
  const tight = line.trimEnd().replace(new RegExp(`(^|[${separator}]) *=?"`, "g"), '$1"');
  const parser = new Papa.Parser({ delimiter: separator, newline: "\n" });
  const { data, errors }: Papa.ParseResult<string[]> = parser.parse(tight, 0, false);
  const isStray = data.length > 1 || errors.some(({ code }) => code === "InvalidQuotes");
  return { fields: data[0] ?? [], quotes: isStray ? "stray" : errors.length > 0 ? "open" : "closed" };
}

function splitAtSpaces(line: string): string[] {
  // A no-break space between digits groups them (`1\u00a0000`). Any other whitespace, as in `a\tb`, becomes a space.
  const spaced = withoutRemark(line.trim()).replace(/(?<!\d)\s|\s(?!\d)|\t|(?<=0x\w{40})\s/g, " ");
  // A line with no digit is a header, whose headings may be aligned with runs of spaces: `Wallet address  Amount`.
  if (spaced.includes("  ") && !/\d/.test(spaced)) return spaced.split(/ {2,}/);
  const fields: string[] = [];
  // Matches a quoted phrase (`"Alice Smith"`) or a word (`12.5`).
  for (const word of spaced.match(/"[^"]*"|[^ ]+/g) ?? []) {
    const last = fields.at(-1) ?? "";
    // A number such as `$1` goes on if the next word is a unit, or a group with a leading zero such as `000`.
    const continuesNumber =
      /^[-+$€£]?\d[\d\s.,']{0,99}$/.test(last) && (/^0\d\d\b/.test(word) || isUnitOrScale(word));
    fields.push(continuesNumber ? `${fields.pop()} ${word}` : word);
  }
  return fields;
}
