import { AppError } from "../protocol/errors.ts";

/** Whole tokens. Prefer a string: a number holds about 15 digits. */
export type Amount = string | number | bigint;

/** Writes a number with exactly the digits that JavaScript prints for it, and no exponent. */
export function toDecimal(amount: Amount): string {
  if (typeof amount !== "number") return String(amount);
  if (!(amount >= 0 && amount <= Number.MAX_SAFE_INTEGER)) {
    throw new AppError(
      "invalid_amount",
      `${amount} is negative, or too large for a number. Pass a decimal string.`,
    );
  }
  const [digits = "", exponent] = String(amount).split("e-");
  return exponent ? `0.${"0".repeat(Number(exponent) - 1)}${digits.replace(".", "")}` : digits;
}
