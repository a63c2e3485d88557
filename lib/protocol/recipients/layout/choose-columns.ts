import { quote } from "../../errors.ts";
import { termColumns } from "../cells/allowlist.ts";
import { quoteAll, type Report, unreadableListError } from "../report.ts";
import type { ListOptions } from "../types.ts";
import type { Body } from "./header.ts";
import { type Column, type Layout, measureColumns } from "./measure-columns.ts";
import { isOneSplitAmount } from "./row-shape.ts";

/** The `amountColumn` that reads the addresses alone. */
const NO_AMOUNTS = "No amounts";

type Choice = { body: Body; options: ListOptions; report: Report; line: number };

export async function findColumns(body: Body, options: ListOptions, report: Report): Promise<Layout> {
  const measured = await measureColumns(body);
  const terms = options.allowlist ? termColumns(measured) : {};
  const all = measured.filter((column) => !Object.values(terms).includes(column));
  const choice = { body, options, report, line: (body.header ?? body.rows[0])?.line ?? 1 };
  const address = chooseAddress(all, choice);
  const others = all.filter((column) => column !== address);
  const amount = chooseAmount(others, address, choice);
  // Matches the heading `Price` in any letter case.
  const price = others.find(({ label, filled }) => /^price$/i.test(label) && filled > 0);
  if (price && price !== amount) report.warn(choice.line, `The column ${quote(price.label)} is not used.`);
  return {
    ...terms,
    all: measured,
    address,
    amount,
    tokens: others.filter((column) => column !== amount && column.role === "token"),
  };
}

/** Filters by each preference in turn, and skips a preference that would leave no column. */
function narrow(columns: Column[], ...preferences: ((column: Column) => boolean)[]): Column[] {
  return preferences.reduce((left, prefer) => (left.some(prefer) ? left.filter(prefer) : left), columns);
}

const labels = (columns: Column[]): string[] => columns.map(({ label }) => label);

function named(columns: Column[], name: string): Column | undefined {
  const wanted = name.trim().toLowerCase();
  return columns.find(({ label }) => label.toLowerCase() === wanted);
}

function chooseAddress(all: Column[], { body, options, report, line }: Choice): Column {
  const candidates = all.filter(({ hex, names, role }) => hex + names > 0 || role === "recipient");
  if (candidates.length === 0) {
    throw unreadableListError("No addresses were found. Each row needs one: 0x and 40 hexadecimal digits.");
  }
  const choiceError = (message: string, columns: Column[]): Error =>
    unreadableListError(message, line, { fix: "addressColumn", choices: labels(columns) });

  if (options.addressColumn !== undefined) {
    const chosen = named(all, options.addressColumn);
    if (!chosen)
      throw choiceError(
        `There is no column ${quote(options.addressColumn)}. Choose the recipients' column.`,
        candidates,
      );
    return chosen;
  }
  const parties = narrow(candidates, (column) => column.role !== "token" && !isIrrelevant(column));
  const likely = narrow(
    parties,
    ({ hex, names }) => hex + names > 0,
    ({ role }) => role === "recipient",
    ({ hex }) => hex > 0,
    ({ hex, names }) => hex + names > body.rows.length / 2,
  );
  const [column] = likely;
  if (!column || likely.length > 1) {
    throw choiceError(
      `The columns ${quoteAll(labels(likely))} each hold addresses. Choose the recipients' column.`,
      likely,
    );
  }
  if (column.role === "token") {
    throw choiceError(
      `Only ${quote(column.label)} holds addresses, and they may be tokens. Add the recipients, or choose it.`,
      likely,
    );
  }
  const rivals = parties.filter((other) => other !== column && other.hex > 0);
  if (rivals.length > 0) {
    report.warn(
      line,
      `Addresses are read from ${quote(column.label)}, not from ${quoteAll(labels(rivals))}.`,
    );
  }
  return column;
}

const isIrrelevant = ({ role }: Column): boolean => role === "note" || role === "other";
const isNamedAmount = ({ role }: Column): boolean => role === "amount" || role === "value";
const isNumeric = ({ numbers, filled }: Column): boolean => numbers > 0 && numbers >= filled / 2;

function chooseAmount(others: Column[], address: Column, choice: Choice): Column | undefined {
  const { options, report, line, body } = choice;
  const candidates = others.filter((column) =>
    isNamedAmount(column) ? column.filled > 0 : column.numbers > 0 && !isIrrelevant(column),
  );
  const choiceError = (message: string, columns: Column[]): Error =>
    unreadableListError(message, line, { fix: "amountColumn", choices: [...labels(columns), NO_AMOUNTS] });

  if (options.amountColumn !== undefined) {
    const chosen = named(others, options.amountColumn);
    if (chosen || options.amountColumn === NO_AMOUNTS) return chosen;
    throw choiceError(
      `There is no column ${quote(options.amountColumn)}. Choose the amounts' column.`,
      candidates,
    );
  }
  const isRank = (column: Column): boolean =>
    column.isSequence && column.index < address.index && !isNamedAmount(column);
  const likely = narrow(
    candidates,
    (column) => isNumeric(column) || isNamedAmount(column),
    ({ numbers, role }) => numbers > 0 || role === "amount",
    ({ role }) => role === "amount",
    (column) => !isRank(column),
    ({ role }) => role !== "doubtful",
    ({ hasHeading, numbers }) => hasHeading || numbers > body.rows.length / 2,
  );
  const [column] = likely;
  if (!column) {
    const unread = others.filter(({ role, filled, numbers }) => (role === "unknown" ? filled : numbers) > 0);
    if (unread.length > 0) report.warn(line, `No amounts are read from ${quoteAll(labels(unread))}.`);
    return undefined;
  }
  if (likely.length > 1) {
    if (isOneSplitAmount(likely, body.rows)) return column;
    throw choiceError(
      `The columns ${quoteAll(labels(likely))} could each be the amount. Choose one.`,
      likely,
    );
  }
  if (column.role === "doubtful" || isRank(column) || !(isNumeric(column) || isNamedAmount(column))) {
    throw choiceError(
      `The column ${quote(column.label)} may not hold whole tokens to mint. Say whether it does.`,
      likely,
    );
  }
  const rivals = narrow(candidates, ({ hasHeading }) => hasHeading).filter(
    (other) => other !== column && isNumeric(other) && !isRank(other) && other.role !== "doubtful",
  );
  if (rivals.length > 0) {
    report.warn(line, `Amounts are read from ${quote(column.label)}, not from ${quoteAll(labels(rivals))}.`);
  }
  return column;
}
