import { z } from "zod";
import { limits } from "../limits.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";
import { longList } from "./core/long-list.ts";
import { token } from "./tokens.ts";

const row = z.object({ address: field.recipient, amount: field.positiveAmount.nullish() });

export const airdropRequest = z.strictObject({
  name: field.text(80, "a name").min(1, "Enter a name."),
  chainId: field.chainId.optional(),
  contract: field.address,
  recipients: longList(row, limits.listRows, "rows"),
  quantity: field.positiveAmount.optional().describe("For each row that has no amount"),
});

const airdrop = z.object({
  id: z.string(),
  name: z.string(),
  token,
  total: field.amount,
  size: z.int(),
  confirmed: z.int(),
  failed: z.int(),
  status: z.enum(["running", "paused", "finished"]),
  reason: z.string().nullable().describe("What it is waiting for"),
  createdAt: field.time,
});

export type AirdropRequest = z.output<typeof airdropRequest>;
export type Airdrop = z.output<typeof airdrop>;

const params = field.byId;

export const airdropEndpoints = {
  "POST /api/v1/airdrops": {
    summary: "Mint to every row of a list, at the relayer's expense",
    access: "operator",
    body: airdropRequest,
    maxBytes: limits.listBytes,
    creates: true,
    status: 201,
    reply: airdrop,
  },
  "GET /api/v1/airdrops": {
    summary: "List airdrops, newest first",
    access: "operator",
    query: field.paging,
    reply: field.pageOf(airdrop),
  },
  "GET /api/v1/airdrops/:id": {
    summary: "Read an airdrop's progress",
    access: "operator",
    params,
    reply: airdrop,
  },
  "PATCH /api/v1/airdrops/:id": {
    summary: "Pause or resume an airdrop",
    access: "operator",
    params,
    body: z.strictObject({ paused: z.boolean() }),
    reply: airdrop,
  },
  "POST /api/v1/airdrops/:id/retry": {
    summary: "Queue its failed mints again",
    access: "operator",
    params,
    reply: airdrop,
  },
} satisfies Endpoints;
