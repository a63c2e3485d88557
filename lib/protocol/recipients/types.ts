import type { Address } from "viem";

/** `amount` is a plain decimal in whole tokens, or null where the list gives none. */
export type Recipient = { line: number; address: Address; amount: string | null } & Partial<AllowlistTerms>;

/** What an allowlist's row may set besides its limit. */
export type AllowlistTerms = { price: string; currency: Address };

/** `line` is the file's physical line, or the sheet's row number. A note on the whole file has line 1. */
export type ListNote = { line: number; message: string };

export type ListProblem = ListNote & {
  /** The option that would cure this problem. */
  fix?: "decimalMark" | "duplicates" | "amountColumn" | "addressColumn";
  /** The values that `amountColumn` or `addressColumn` may take. */
  choices?: string[];
  /** Set where `skipInvalid` would leave this row out. */
  skippable?: true;
};

export type RecipientList = { rows: Recipient[]; warnings: ListNote[] };

export type ListOptions = {
  decimalMark?: "point" | "comma";
  duplicates?: "sum" | "first";
  /** The token's decimals. An amount with more is refused. */
  decimals?: number;
  addressColumn?: string;
  amountColumn?: string;
  /** Leaves out the rows whose problem no other option cures, with a warning for each. */
  skipInvalid?: boolean;
  /** Reads a drop's allowlist: an amount may be blank, 0 or "unlimited", and a row may have a price and a currency. */
  allowlist?: boolean;
};
