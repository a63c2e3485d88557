import { z } from "zod";
import { metadata, policies } from "../access/policy.ts";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";
import {
  messageRequest,
  signed,
  signedTransaction,
  transactionRequest,
  typedDataRequest,
} from "./core/signing-requests.ts";

const vaultKey = z.object({ address: field.address, metadata, createdAt: field.time });

const accessTokenRequest = z.strictObject({
  policies: policies.min(1, "Add a policy. A token can do nothing else."),
  expiresAt: field.futureTime.optional(),
  metadata: metadata.default({}),
});

const accessToken = z.object({
  id: z.string(),
  policies,
  metadata,
  expiresAt: field.time.nullable(),
  createdAt: field.time,
});

const auditEntry = z.object({
  id: z.int(),
  caller: z.enum(["token", "derived", "admin", "operator", "wallet", "unknown"]),
  who: z.string().nullable().describe("A token's id, or a wallet's address"),
  name: z.string().nullable().describe("The name in that token's metadata"),
  request: z.string(),
  refusal: z.string().nullable().describe("Null if it was allowed"),
  createdAt: field.time,
});

const auditQuery = z.object({
  who: field.text(100).optional(),
  outcome: z.enum(["allowed", "refused"]).optional(),
  cursor: field.digits.optional(),
  pageSize: field.pageSize,
});

export type VaultKey = z.output<typeof vaultKey>;
export type AccessTokenRequest = z.output<typeof accessTokenRequest>;
export type AccessToken = z.output<typeof accessToken>;
export type AuditEntry = z.output<typeof auditEntry>;
export type AuditQuery = z.output<typeof auditQuery>;

const params = z.object({ address: field.address });

export const keyEndpoints = {
  "POST /api/v1/keys": {
    summary: "Make a key in the vault",
    access: "operator",
    operation: "eoa:create",
    audited: true,
    body: z.strictObject({ metadata: metadata.default({}) }).prefault({}),
    creates: true,
    status: 201,
    reply: vaultKey,
  },
  "GET /api/v1/keys": {
    summary: "List the keys that the caller may read, newest first",
    access: "operator",
    operation: "eoa:read",
    query: field.paging,
    reply: field.pageOf(vaultKey),
  },
  "POST /api/v1/keys/:address/sign-message": {
    summary: "Sign a text or bytes, as EIP-191",
    access: "operator",
    operation: "eoa:signMessage",
    audited: true,
    params,
    body: messageRequest,
    reply: signed,
  },
  "POST /api/v1/keys/:address/sign-typed-data": {
    summary: "Sign EIP-712 data",
    access: "operator",
    operation: "eoa:signTypedData",
    audited: true,
    params,
    body: typedDataRequest,
    reply: signed,
  },
  "POST /api/v1/keys/:address/sign-transaction": {
    summary: "Sign a transaction, without sending it",
    access: "operator",
    operation: "eoa:signTransaction",
    audited: true,
    params,
    body: transactionRequest,
    reply: signedTransaction,
  },
  "POST /api/v1/access-tokens": {
    summary: "Make an access token. It is shown once",
    access: "operator",
    audited: true,
    body: accessTokenRequest,
    creates: true,
    status: 201,
    reply: accessToken.extend({ accessToken: z.string() }),
  },
  "GET /api/v1/access-tokens": {
    summary: "List the tokens that are not revoked, newest first",
    access: "operator",
    query: field.paging,
    reply: field.pageOf(accessToken),
  },
  "DELETE /api/v1/access-tokens/:id": {
    summary: "Revoke a token, and all that were derived from it",
    access: "operator",
    audited: true,
    params: field.byId,
    status: 204,
    reply: z.void(),
  },
  "GET /api/v1/audit": {
    summary: "Page through the uses and refusals of tokens and keys, newest first",
    access: "operator",
    query: auditQuery,
    reply: field.cursorPageOf(auditEntry),
  },
} satisfies Endpoints;
