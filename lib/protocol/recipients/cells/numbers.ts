import { quote } from "../../errors.ts";

export type DecimalMark = "point" | "comma";

/** A text's value under each decimal mark, which is `undefined` if the text is not a number under that mark. */
export type ParsedNumber = Record<DecimalMark, string | undefined> & { unit: string; hasExponent: boolean };

/** A uint256 has 78 digits, so no token needs more on either side of the point. */
const MAX_DIGITS = 78;
/** Matches a word that multiplies or divides a number, such as `k`, `million`, `gwei` or `%`. */
const SCALE =
  /^(?:[kmbt]|mm|mn|bn|mi[lo]|mln|mrd|tsd|g?wei|sats?|lakhs?|crores?|hundred|thousands?|(?:m|b|tr)illi\w+|%|万|億|亿)$/i;
/** Matches a currency or a token, such as `$`, `USDC`, `stETH` or `tokens`. */
const UNIT = /^(?:[$€£¥₹Ξ]|\$?[a-z]{0,3}[A-Z]{2,10}|[Tt]okens?|[Cc]oins?|eth|[Ee]ther|usd[ct]|dai)$/;
/** Splits `$1,250.50` or `1.5e3 USDC` into a prefix, a sign, digits, an exponent and a suffix. */
const PARTS = /^([^\d\s.,+-]{0,12}) ?([+-]?)([\d.,](?:[\d.,' _]*[\d.,])?)(?:e([+-]?\d+))? ?(\D{0,12})$/i;

export const isUnitOrScale = (word: string): boolean => UNIT.test(word) || SCALE.test(word);

/** Whether a cell is meant as a number, however badly. Dates and percentages are not. */
export function looksLikeNumber(text: string): boolean {
  // Matches `12`, `($1,200)`, `USD 5` and `.5`.
  const opensAsNumber = /^[-+($€£¥₹Ξ ]{0,3}(?:[A-Z]{3,5} )?[.,]?\d/.test(text);
  // Rules out `0x12ab`, `15%`, `2024-01-31`, `12:30` and `31.01.2024`.
  return opensAsNumber && !/^0x|%$|^\d+[-/:]\d|^\d\d?\.\d\d?\.\d{4}/i.test(text);
}

export function parseNumber(text: string): ParsedNumber | { problem: string } {
  // A plain whole number such as `1250` is the commonest case, and needs no more work.
  if (/^[1-9]\d{0,20}$/.test(text)) return { point: text, comma: text, unit: "", hasExponent: false };
  const notANumber = { problem: `${quote(text)} is not an amount. Write a plain number, such as 1250.5.` };
  // Matches `-5`, `-$5` and an accountant's `(5.00)`.
  if (/^(?:-[$€£]?[.,]?\d|\(.?\d.*\)$)/.test(text)) return negative(text);
  const parts = text.length <= 4 * MAX_DIGITS ? PARTS.exec(text) : null;
  if (!parts) return notANumber;

  const [, prefix = "", sign, digits = "", exponent, suffix = ""] = parts;
  const unit = prefix || suffix;
  if (sign === "-") return negative(text);
  if (SCALE.test(unit)) {
    return {
      problem: `${quote(text)} is not in whole tokens. Write the number in full, without ${quote(unit)}.`,
    };
  }
  // The letters O, I and L, as the `OO` in "1OO", are more likely mistyped digits than a ticker.
  if ((prefix && suffix) || (unit && !UNIT.test(unit)) || /^[oil]+$/i.test(unit)) return notANumber;

  const shift = Number(exponent ?? 0);
  const outOfRange = { problem: `${quote(text)} has more digits than any token can hold.` };
  if (Math.abs(shift) > 4 * MAX_DIGITS) return outOfRange;
  // No spreadsheet groups the digits before an exponent.
  const mayGroup = exponent === undefined;
  const point = plainDecimal(digits, ".", shift, mayGroup);
  const comma = plainDecimal(digits, ",", shift, mayGroup);
  const either = point ?? comma;
  if (either === undefined) return notANumber;
  if (either.split(".").some((side) => side.length > MAX_DIGITS)) return outOfRange;
  return { point, comma, unit, hasExponent: !mayGroup };
}

function negative(text: string): { problem: string } {
  return { problem: `${quote(text)} is negative. An amount must be more than zero.` };
}

/** Matches digits that are grouped by one mark, in threes (`1,234,567`, `1'234`) or the Indian way (`12,34,567`). */
const GROUPED = /^[1-9](?:\d{0,2}([.,' _])\d{3}(?:\1\d{3})*|\d?,(?:\d\d,)+\d{3})$/;

function plainDecimal(digits: string, mark: string, shift: number, mayGroup: boolean): string | undefined {
  const [whole = "", fraction = "", ...rest] = digits.split(mark);
  // The fraction must be plain digits, such as `05`. The whole part may also be grouped.
  if (rest.length > 0 || !/^\d*$/.test(fraction) || whole + fraction === "") return undefined;
  if (!/^\d*$/.test(whole) && !(mayGroup && GROUPED.test(whole))) return undefined;
  // The grouping marks are dropped, such as the comma in `1,250`.
  return formatScaled(BigInt(whole.replace(/\D/g, "") + fraction), fraction.length - shift);
}

/** `units / 10 ** places`, with no leading or trailing zeros. */
function formatScaled(units: bigint, places: number): string {
  if (places <= 0) return String(units * 10n ** BigInt(-places));
  const digits = String(units).padStart(places + 1, "0");
  // Takes "05" from `0500`.
  const fraction = /^\d*[1-9]/.exec(digits.slice(-places))?.[0];
  return digits.slice(0, -places) + (fraction ? `.${fraction}` : "");
}

export const decimalPlaces = (amount: string): number => amount.split(".")[1]?.length ?? 0;

export function scaleUp(amount: string, places: number): bigint {
  return BigInt(amount.replace(".", "") + "0".repeat(places - decimalPlaces(amount)));
}

export function addAmounts(a: string, b: string): string {
  const places = Math.max(decimalPlaces(a), decimalPlaces(b));
  return formatScaled(scaleUp(a, places) + scaleUp(b, places), places);
}
