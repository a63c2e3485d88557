import { type Address, type Hex, zeroAddress } from "viem";
import { z } from "zod";
import { readAddress } from "../../address.ts";
import { DECIMAL } from "../../amount.ts";
import { limits } from "../../limits.ts";

function expecting(what: string): { error: (issue: { input?: unknown }) => string } {
  return {
    error: ({ input }) => (input === undefined || input === "" ? `Enter ${what}.` : `Must be ${what}.`),
  };
}

export const address = z
  .string(expecting("an address"))
  .trim()
  .min(1, expecting("an address"))
  .transform((text, context): Address => {
    const reading = readAddress(text);
    if (reading.address) return reading.address;
    context.addIssue(reading.problem);
    return z.NEVER;
  })
  .describe("0x and 40 hexadecimal digits, checksummed or in one letter case");

export const recipient = address.refine(
  (value) => value !== zeroAddress,
  "The zero address cannot receive tokens.",
);

export const amount = z
  .string({
    error: ({ input }) =>
      input === undefined ? "Enter an amount." : 'Write amounts as decimal strings, such as "1250.5".',
  })
  .trim()
  .max(160, { error: "Has too many digits.", abort: true })
  .regex(DECIMAL, {
    error: "Enter digits with a decimal point and no separators, such as 1250.5.",
    abort: true,
  })
  .describe("Whole tokens, as a decimal string");

export const positiveAmount = amount.regex(/[1-9]/, "Must be more than zero.");

export function uint(bits: number): z.ZodString {
  const whole = expecting("a whole number, as a decimal string");
  return z
    .string(whole)
    .regex(/^\d{1,78}$/, { ...whole, abort: true })
    .refine((digits) => BigInt(digits) < 2n ** BigInt(bits), `Must fit in ${bits} bits.`);
}

/** The id of one of an edition's tokens. A small id may be given as a number. */
export const tokenId = z
  .preprocess<unknown, z.ZodString, string | number>(
    (value) => (Number.isSafeInteger(value) ? String(value) : value),
    uint(256),
  )
  .describe("For an edition, which of its tokens");

function hex(pattern: RegExp, what: string): z.ZodType<Hex, string> {
  return z
    .string(expecting(what))
    .regex(pattern, expecting(what))
    .transform((text) => text.toLowerCase() as Hex);
}

export const bytes = hex(/^0x([0-9a-fA-F]{2}){0,16384}$/, "0x and pairs of hexadecimal digits");
export const bytes32 = hex(/^0x[0-9a-fA-F]{64}$/, "0x and 64 hexadecimal digits");

export const time = z.union(
  [z.iso.datetime({ offset: true }), z.iso.date()],
  expecting("an ISO 8601 time with its zone, such as 2030-01-31T12:00:00Z"),
);

export const futureTime = time.refine((iso) => Date.parse(iso) > Date.now(), "Choose a time in the future.");

export function text(maxLength: number, what = "some text"): z.ZodString {
  return z
    .string(expecting(what))
    .trim()
    .max(maxLength, `Use at most ${maxLength} characters.`)
    .refine((value) => !/[^\P{Cc}\n\r\t]|\p{Cs}/u.test(value), "Remove the control characters.");
}

export const httpUrl = text(2000, "a URL")
  .pipe(z.url({ protocol: /^https?$/, normalize: true, error: "Enter an http or https URL.", abort: true }))
  .refine((url) => !/^\w+:\/\/[^/]*@/.test(url), "Leave the user and password out.");

export const chainId = z.int().positive().describe("The first chain if left out");

/** A whole number in a path or a query string. */
export const digits = z.coerce.number<number>(expecting("a whole number")).int().nonnegative();

/** A yes or no in a query. */
export const flag = z
  .preprocess<unknown, z.ZodCodec<z.ZodString, z.ZodBoolean>, boolean>(String, z.stringbool())
  .optional();

export const pageSize = digits.min(1).max(limits.pageSize).default(25);
export const paging = z.object({ page: digits.min(1).max(1_000_000).default(1), pageSize });

export type Paging = z.output<typeof paging>;
export type Page<Item> = { items: Item[]; total: number };

export function pageOf<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({ items: z.array(item), total: z.int() });
}

export type CursorPage<Item> = { items: Item[]; nextCursor: number | null };

/** For lists that grow without end. Pass `nextCursor` as `cursor` to get the next page. */
export function cursorPageOf<Item>(item: z.ZodType<Item>): z.ZodType<CursorPage<Item>> {
  return z.object({ items: z.array(item), nextCursor: z.int().nullable() });
}

export const onChain = z.object({ chainId: digits.optional() });

export const byId = z.object({ id: text(100) });

export const unit = z.object({ address, symbol: z.string(), decimals: z.int() });

/** True if the value has at most `levels` levels of objects and arrays. */
export function isShallow(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return levels > 0 && Object.values(value).every((inner) => isShallow(inner, levels - 1));
}
