import { z } from "zod";
import { limits } from "../limits.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";

const options = z.object({
  decimalMark: z.enum(["point", "comma"]).optional(),
  duplicates: z.enum(["sum", "first"]).optional(),
  decimals: field.digits.max(255).optional().describe("Refuse amounts with more decimals than this"),
  addressColumn: field.text(200).optional(),
  amountColumn: field.text(200).optional(),
  allowlist: field.flag.describe("Read the limits, prices and currencies of a drop's allowlist"),
  skipInvalid: field.flag.describe("Leave out the rows that cannot be read, each with a warning"),
});

export const recipientEndpoints = {
  "POST /api/v1/recipients/parse": {
    summary: "Read a list of recipients from CSV, text, JSON or xlsx",
    access: "operator",
    query: options,
    body: "bytes",
    maxBytes: limits.listBytes,
    reply: z.object({
      rows: z.array(
        z.object({
          line: z.int(),
          address: field.address,
          amount: field.amount.nullable(),
          price: field.amount.optional(),
          currency: field.address.optional(),
        }),
      ),
      warnings: z.array(z.object({ line: z.int(), message: z.string() })),
    }),
  },
} satisfies Endpoints;
