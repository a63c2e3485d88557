import { z } from "zod";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";

const id = field.uint(256);

export const coordinatorRequest = z.strictObject({
  chainId: field.chainId.optional(),
  address: field.address.describe("A VRF v2.5 coordinator"),
  keyHash: field.bytes32,
  fromBlock: z
    .int()
    .nonnegative()
    .optional()
    .describe("Subscriptions from this block on are listed; now if left out"),
});

const coordinator = z.object({
  chainId: field.chainId,
  address: field.address,
  keyHash: field.bytes32,
  selfHosted: z.boolean().describe("True if this server is its prover, and so sees each result first"),
});

const subscription = z.object({
  id,
  owner: field.address,
  balance: field.amount.describe("In the chain's own coin"),
  linkBalance: field.amount,
  consumers: z.array(field.address),
});

const request = z.object({
  id,
  consumer: field.address,
  status: z.enum(["waiting", "delivered", "refused"]).describe("Refused means that the consumer reverted"),
  words: z.array(id),
  requestedIn: field.bytes32,
  answeredIn: field.bytes32.nullable(),
});

const point = z.tuple([field.bytes32, field.bytes32]);

const proof = z.object({
  publicKey: point,
  preSeed: field.bytes32,
  blockHash: field.bytes32,
  gamma: point,
  c: field.bytes32,
  s: field.bytes32,
  output: field.bytes32,
  verified: z.boolean().describe("Checked again by this server, from the answering transaction"),
});

const requestQuery = field.onChain.extend({
  subscription: id,
  cursor: field.digits.optional(),
  pageSize: field.pageSize,
});

export type CoordinatorRequest = z.output<typeof coordinatorRequest>;
export type Coordinator = z.output<typeof coordinator>;
export type Subscription = z.output<typeof subscription>;
export type RandomRequest = z.output<typeof request>;
export type RandomRequestQuery = z.output<typeof requestQuery>;
export type ShownProof = z.output<typeof proof>;

export const randomnessEndpoints = {
  "GET /api/v1/randomness": {
    summary: "The chain's VRF coordinator, if it has one",
    access: "anyone",
    query: field.onChain,
    reply: z.object({ coordinator: coordinator.nullable() }),
  },
  "PUT /api/v1/randomness": {
    summary: "Name the chain's VRF coordinator",
    access: "operator",
    body: coordinatorRequest,
    reply: coordinator,
  },
  "GET /api/v1/randomness/subscriptions": {
    summary: "List the newest subscriptions that a wallet created",
    access: "anyone",
    query: field.onChain.extend({ owner: field.address }),
    reply: z.object({ items: z.array(subscription) }),
  },
  "GET /api/v1/randomness/requests": {
    summary: "Page through a subscription's requests, newest first",
    access: "anyone",
    query: requestQuery,
    reply: field.cursorPageOf(request),
  },
  "GET /api/v1/randomness/requests/:id/proof": {
    summary: "Read and check the proof that answered a request",
    access: "anyone",
    params: z.object({ id }),
    query: field.onChain,
    reply: proof,
  },
} satisfies Endpoints;
