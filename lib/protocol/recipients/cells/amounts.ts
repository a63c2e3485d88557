import { maxUint256 } from "viem";
import { quote } from "../../errors.ts";
import { forEachYielding } from "../../for-each-yielding.ts";
import { textOf } from "../formats/table.ts";
import type { Entry } from "../layout/entries.ts";
import type { AllowlistTerms, ListOptions, ListProblem } from "../types.ts";
import { withoutRemark } from "./address-patterns.ts";
import { type DecimalMark, decimalPlaces, type ParsedNumber, parseNumber, scaleUp } from "./numbers.ts";

export type AmountReading<Amount = string | null> =
  | { amount: Amount; warnings: string[]; terms?: Partial<AllowlistTerms> }
  | { problem: string; fix?: ListProblem["fix"] };

/** What the file's format and header say about its numbers. It is used where the numbers themselves are ambiguous. */
export type NumberHints = {
  /** `1.234` is a decimal. */
  pointIsDecimal: boolean;
  /** `1,234` is over a thousand. */
  commaGroups: boolean;
  /** A blank amount stands for the default one. */
  allowsBlank: boolean;
};

/**
 * Returns a function that reads an entry's amount. It looks at the whole column first, because a single `2,5` tells
 * how to read every `1,000`.
 */
export async function amountReader(
  entries: Entry[],
  hints: NumberHints,
  options: ListOptions,
): Promise<(entry: Entry) => AmountReading> {
  const evidence: Record<DecimalMark, number[]> = { point: [], comma: [] };
  await forEachYielding(entries, ({ line, amount }) => {
    // Only an amount with a point or a comma, such as `2,5`, is evidence of the decimal mark.
    if (typeof amount !== "string" || !/[.,]/.test(amount)) return;
    const parsed = parseNumber(withoutRemark(amount));
    if ("problem" in parsed) return;
    if (parsed.comma === undefined) evidence.point.push(line);
    if (parsed.point === undefined) evidence.comma.push(line);
  });
  const commoner = evidence.comma.length > evidence.point.length ? "comma" : "point";
  const isMixed = evidence.point.length > 0 && evidence.comma.length > 0;
  const knownMark = options.decimalMark ?? (evidence[commoner].length > 0 && !isMixed ? commoner : undefined);
  let firstUnit: { line: number; unit: string } | undefined;
  let hasWarnedOfPoint = false;

  function choose(text: string, { point, comma }: ParsedNumber): AmountReading<string> {
    const mark = knownMark ?? commoner;
    const amount = mark === "point" ? point : comma;
    if (amount === undefined) {
      const source = options.decimalMark ? "as was chosen" : `as line ${evidence[mark][0]} has`;
      return {
        problem: `${quote(text)} does not fit a decimal ${mark}, ${source}. Write every amount the same way.`,
      };
    }
    if (knownMark || point === comma || point === undefined || comma === undefined)
      return { amount, warnings: [] };
    if (isMixed || !(text.includes(",") ? hints.commaGroups : hints.pointIsDecimal)) {
      const readings = `${point} with a decimal point, or ${comma} with a decimal comma`;
      return { problem: `${quote(text)} is ${readings}. Choose the decimal mark.`, fix: "decimalMark" };
    }
    if (hasWarnedOfPoint || !text.endsWith(".000")) return { amount, warnings: [] };
    hasWarnedOfPoint = true;
    return {
      amount,
      warnings: [`${quote(text)} is read as ${point}, not ${comma}: the point is taken as decimal.`],
    };
  }

  return ({ line, amount: cell }) => {
    const typed = typeof cell === "string" ? undefined : cell;
    const text = withoutRemark(textOf(cell));
    if (typed?.problem) return { problem: typed.problem };
    if (text === "") {
      if (hints.allowsBlank) return { amount: null, warnings: ["This row has no amount of its own."] };
      return { problem: "This row has no amount, though others have. Fill it in or remove the row." };
    }
    const parsed = parseNumber(text);
    if ("problem" in parsed) return parsed;
    const reading: AmountReading<string> =
      typed && parsed.point ? { amount: parsed.point, warnings: [] } : choose(text, parsed);
    if ("problem" in reading) return reading;
    const { amount, warnings } = reading;
    const problem = rangeProblem(amount, options.decimals);
    if (problem) return { problem };

    const { unit } = parsed;
    if (unit && !firstUnit) {
      firstUnit = { line, unit };
      warnings.push(`${quote(unit)} is ignored here and below: ${quote(text)} is read as ${amount} tokens.`);
    } else if (unit && firstUnit && unitKey(unit) !== unitKey(firstUnit.unit)) {
      const other = `line ${firstUnit.line} is in ${quote(firstUnit.unit)}`;
      return { problem: `${quote(text)} is in ${quote(unit)}, but ${other}. Keep to one token in a list.` };
    }
    if (typed?.warning) warnings.push(typed.warning);
    else if (parsed.hasExponent && !typed) {
      warnings.push(`${quote(text)} is read as ${amount}. A spreadsheet may have dropped digits from it.`);
    }
    return { amount, warnings };
  };
}

/** Drops the plural ending of `tokens`, so that it is the same unit as "Token". */
const unitKey = (unit: string): string => unit.toLowerCase().replace(/s$/, "");

export function rangeProblem(amount: string, decimals: number | undefined): string | undefined {
  if (amount === "0") return "The amount is zero, so there is nothing to mint. Remove the row.";
  const places = decimalPlaces(amount);
  if (decimals !== undefined && places > decimals) {
    return `The token has ${decimals} decimals, but ${amount} has ${places}. Round it first.`;
  }
  const isTooLarge = amount.length + (decimals ?? 0) > 77 && scaleUp(amount, decimals ?? places) > maxUint256;
  return isTooLarge ? `${quote(amount)} has more digits than the token can hold.` : undefined;
}
