// The list reader turns an uploaded or pasted list into addresses and amounts, in four steps:
//
// 1. formats/       reads CSV, pasted text, JSON or .xlsx into one `Table` of rows and cells.
// 2. layout/        finds the header, chooses the address and amount columns, and cuts each row down to an `Entry`.
// 3. cells/         reads each entry's address or name, and its amount.
// 4. duplicates.ts  merges or reports the addresses that repeat.
//
// Every step adds its problems and warnings to one `Report`, so that the user sees them all at once.

import { AppError } from "../errors.ts";
import { forEachYielding } from "../for-each-yielding.ts";
import { limits } from "../limits.ts";
import { type NameResolver, recipientReader } from "./cells/addresses.ts";
import { allowlistReader } from "./cells/allowlist.ts";
import { amountReader, type NumberHints } from "./cells/amounts.ts";
import { addAmounts } from "./cells/numbers.ts";
import { mergeDuplicates } from "./duplicates.ts";
import { readTable } from "./formats/read-table.ts";
import type { Table } from "./formats/table.ts";
import { findColumns } from "./layout/choose-columns.ts";
import { findEntries } from "./layout/entries.ts";
import { type Body, findBody } from "./layout/header.ts";
import { isKnownExport } from "./layout/heading-roles.ts";
import type { Layout } from "./layout/measure-columns.ts";
import { byLine, Report, unreadableListError } from "./report.ts";
import type { ListOptions, Recipient, RecipientList } from "./types.ts";

/**
 * Reads addresses and amounts from CSV, pasted text, JSON or .xlsx. Throws `invalid_list` with every
 * `ListProblem` in `details`, or `too_large`. An error from `resolveName` passes through.
 *
 * @example
 * const { rows, warnings } = await readRecipients(bytes, { decimals: 18, duplicates: "sum" });
 */
export async function readRecipients(
  bytes: Uint8Array,
  options: ListOptions & { resolveName?: NameResolver } = {},
): Promise<RecipientList> {
  if (bytes.length > limits.listBytes) {
    throw new AppError(
      "too_large",
      `The file is larger than ${limits.listBytes / 2 ** 20} MiB. Split it up.`,
    );
  }
  const report = new Report(options.skipInvalid);
  const table = await readTable(bytes, report);
  if (table.rows.length === 0) throw unreadableListError("The list is empty. Add one address on each line.");
  const body = await findBody(table, report);
  const layout = await findColumns(body, options, report);
  const entries = await findEntries(body, layout, options, report);
  const readRecipient = await recipientReader(entries, options.resolveName);
  const hints = numberHints(table, body, layout);
  const readAmount = options.allowlist
    ? await allowlistReader(entries, hints, options)
    : layout.amount && (await amountReader(entries, hints, options));

  const read: Recipient[] = [];
  await forEachYielding(entries, (entry) => {
    const { line } = entry;
    const recipient = readRecipient(entry);
    const reading = readAmount?.(entry) ?? { amount: null, warnings: [] };
    if ("problem" in recipient) {
      const isBareTotal = entry === entries.at(-1) && !entry.recipient && "amount" in reading;
      if (isBareTotal && reading.amount === totalOf(read)) report.warn(line, "Left out, as it is the total.");
      else report.addProblem(line, recipient.problem);
    } else if ("problem" in reading) {
      report.addProblem(line, reading.problem, reading.fix);
    } else {
      for (const message of [...recipient.warnings, ...reading.warnings]) report.warn(line, message);
      read.push({ line, address: recipient.address, amount: reading.amount, ...reading.terms });
    }
  });
  const rows = await mergeDuplicates(read, options, report);

  report.assertNoProblems();
  const warnings = report.warnings.sort(byLine);
  if (rows.length === 0) {
    const message = "The list has no row that can be used.";
    throw new AppError("invalid_list", message, [{ line: 1, message }, ...warnings.slice(0, 20)]);
  }
  return { rows, warnings };
}

/**
 * A known export's header tells us how its numbers are written, but only while the file is still separated by commas.
 * A file that a spreadsheet has saved again may use any locale.
 */
function numberHints({ pointIsDecimal }: Table, { header }: Body, { amount }: Layout): NumberHints {
  return {
    pointIsDecimal,
    commaGroups: pointIsDecimal && header !== undefined && isKnownExport(header),
    allowsBlank: amount?.label.toLowerCase() === "maxclaimable",
  };
}

const totalOf = (rows: Recipient[]): string =>
  rows.reduce((sum, { amount }) => addAmounts(sum, amount ?? "0"), "0");
