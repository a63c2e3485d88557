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
  kind: z.enum(["chainlink", "countersign"]),
  link: field.address.nullable().describe("The LINK token, if the coordinator takes it"),
  drawCost: z
    .object({ coin: field.amount.nullable(), link: field.amount.nullable() })
    .describe("What a subscription must hold for a fair batch's draw, in each currency that can pay"),
});

export const payment = z.enum(["coin", "link"]).describe("The chain's own coin, or LINK");

const expiry = {
  deadline: field.time.nullable().describe("When Chainlink drops a request that is still waiting"),
  expired: z.boolean().describe("True once the deadline has passed"),
};

const funding = z.object({
  subscription: id,
  payment,
  symbol: z.string(),
  needed: field.amount.describe("What the subscription must hold, with all its waiting requests counted"),
  balance: field.amount,
  shortfall: field.amount,
  ...expiry,
});

const subscription = z.object({
  id,
  owner: field.address,
  balance: field.amount.describe("In the chain's own coin"),
  linkBalance: field.amount,
  consumers: z.array(field.address),
});

const subscriptionDetail = subscription.extend({
  waiting: z.array(funding).describe("What its waiting requests need, for each currency that they pay in"),
});

const request = z.object({
  id,
  consumer: field.address,
  status: z.enum(["waiting", "delivered", "refused"]).describe("Refused means that the consumer reverted"),
  words: z.array(id),
  requestedIn: field.bytes32,
  answeredIn: field.bytes32.nullable(),
  ...expiry,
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
export type SubscriptionDetail = z.output<typeof subscriptionDetail>;
export type Payment = z.output<typeof payment>;
export type Funding = z.output<typeof funding>;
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
    summary: "List the newest subscriptions that a wallet owns",
    access: "anyone",
    query: field.onChain.extend({ owner: field.address }),
    reply: z.object({ items: z.array(subscription) }),
  },
  "GET /api/v1/randomness/subscriptions/:id": {
    summary: "Read any subscription by its id",
    access: "anyone",
    params: z.object({ id }),
    query: field.onChain,
    reply: subscriptionDetail,
  },
  "PUT /api/v1/randomness/subscriptions/:id": {
    summary: "List a subscription for its owner, though the server never saw it being created",
    access: "user",
    params: z.object({ id }),
    query: field.onChain,
    reply: subscription,
  },
  "GET /api/v1/randomness/consumers/:address/funding": {
    summary: "What a consumer's subscription must hold for its next request, or for one that waits",
    access: "anyone",
    params: z.object({ address: field.address }),
    query: field.onChain.extend({ request: id.optional().describe("The id of the request that waits") }),
    reply: funding,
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
