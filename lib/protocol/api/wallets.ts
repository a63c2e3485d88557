import { z } from "zod";
import type { Endpoints } from "./core/endpoint.ts";
import * as field from "./core/fields.ts";
import {
  messageRequest,
  signed,
  signedTransaction,
  transactionRequest,
  typedDataRequest,
} from "./core/signing-requests.ts";

const proof = z.string("Enter what the login gave.").min(1, "Enter what the login gave.").max(16_000);

const credential = z.discriminatedUnion(
  "strategy",
  [
    z.object({ strategy: z.literal("jwt"), jwt: proof }),
    z.object({ strategy: z.literal("auth_endpoint"), payload: proof }),
  ],
  { error: 'Give the strategy "jwt" with a jwt, or "auth_endpoint" with a payload.' },
);

const connectDialogFields = {
  name: field.text(40, "a name").min(1, "Enter a name.").describe("What the connect dialog calls it"),
  loginUrl: field.httpUrl.optional().describe("The page that logs a user in. Without it, only the SDK can"),
};

export const oidcLogin = z.strictObject({
  ...connectDialogFields,
  issuer: field.text(500, "the issuer").min(1, "Enter the issuer."),
  jwksUrl: field.httpUrl,
  audience: field.text(500, "the audience").min(1, "Enter the audience."),
});

const headerName = z
  .string()
  .regex(/^[\w-]{1,100}$/, "Must be the name of a header.")
  .refine(
    (name) => !/^(host|content-.*|transfer-encoding|connection)$/i.test(name),
    "The server sets this header itself.",
  );

export const headers = z
  .record(headerName, z.string().regex(/^[ -~]{0,2000}$/, "Use up to 2,000 printable ASCII characters."))
  .refine((given) => Object.keys(given).length <= 20, "Use at most 20 headers.");

export const endpointLogin = z.strictObject({
  ...connectDialogFields,
  url: field.httpUrl,
  headers: headers
    .optional()
    .describe("Never shown again. If left out, the saved ones stay unless the URL's origin changes"),
});

export const origins = z.array(field.httpUrl.transform((url) => new URL(url).origin)).max(50);

const change = z.strictObject({
  oidc: oidcLogin.nullable().optional(),
  endpoint: endpointLogin.nullable().optional(),
  origins: origins.optional().describe("Of the apps whose pages may call the API"),
});

const settings = z.object({
  oidc: oidcLogin.nullable(),
  endpoint: endpointLogin
    .omit({ headers: true })
    .extend({ headerNames: z.array(z.string()) })
    .nullable(),
  origins: z.array(z.string()),
  wallets: z.int(),
});

const identity = z.object({ userId: z.string(), email: z.string().optional(), expiresAt: field.time });
const session = z.object({
  address: field.address,
  token: z.string(),
  email: z.string().optional(),
  expiresAt: field.time,
  isNewUser: z.boolean(),
});

export type Strategy = Credential["strategy"];
export type Credential = z.output<typeof credential>;
export type OidcLogin = z.output<typeof oidcLogin>;
export type EndpointLogin = z.output<typeof endpointLogin>;
export type LoginChange = z.output<typeof change>;
export type LoginSettings = z.output<typeof settings>;
export type Identity = z.output<typeof identity>;
export type AuthResult = z.output<typeof session>;
/** A login as the connect dialog needs it. */
export type OfferedLogin = { strategy: Strategy; name: string; loginUrl: string; audience?: string };

export const walletEndpoints = {
  "GET /api/v1/logins": {
    summary: "The logins that give an embedded wallet",
    access: "operator",
    reply: settings,
  },
  "PATCH /api/v1/logins": {
    summary: "Set a login, or remove it with null. Its users are logged out if it now names other people",
    access: "operator",
    audited: true,
    body: change,
    reply: settings,
  },
  "POST /api/v1/logins/try": {
    summary: "Check a credential against the saved login, and make no wallet",
    access: "operator",
    body: credential,
    reply: identity,
  },
  "POST /api/v1/wallet/login": {
    summary:
      "Log in to an embedded wallet, which is made the first time. The token is a bearer for the routes below",
    access: "anyone",
    body: credential,
    reply: session,
  },
  "DELETE /api/v1/wallet/login": { summary: "Log out", access: "embedded", status: 204, reply: z.void() },
  "GET /api/v1/wallet": {
    summary: "The wallet that is logged in",
    access: "embedded",
    reply: z.object({ address: field.address }),
  },
  "POST /api/v1/wallet/sign-message": {
    summary: "Sign a text or bytes with it",
    access: "embedded",
    body: messageRequest,
    reply: signed,
  },
  "POST /api/v1/wallet/sign-typed-data": {
    summary: "Sign EIP-712 data with it",
    access: "embedded",
    body: typedDataRequest,
    reply: signed,
  },
  "POST /api/v1/wallet/sign-transaction": {
    summary: "Sign a transaction with it",
    access: "embedded",
    body: transactionRequest,
    reply: signedTransaction,
  },
  "POST /api/v1/wallet/export": {
    summary: "Get its private key, by logging in again",
    access: "embedded",
    audited: true,
    body: credential,
    reply: z.object({ privateKey: field.bytes32 }),
  },
} satisfies Endpoints;
