import type { z } from "zod";
import type { Operation } from "../../access/policy.ts";

/**
 * - `anyone`: no credentials needed.
 * - `wallet`: a signed-in wallet, which the route acts for.
 * - `user`: a signed-in wallet or the admin key.
 * - `operator`: a signed-in operator or the admin key.
 * - `embedded`: the session token that an embedded wallet's login gave.
 */
export type Access = "anyone" | "wallet" | "user" | "operator" | "embedded";

export type Endpoint = {
  summary: string;
  access: Access;
  /** The policy that an access token needs. A route with no `operation` treats an access token as anonymous. */
  operation?: Operation;
  /** Every call goes in the audit log, and not only the calls that are made with an access token. */
  audited?: true;
  /** Does not count against the rate limit. */
  unmetered?: true;
  params?: z.ZodObject;
  query?: z.ZodObject;
  /** A schema for JSON, or a file of any type: whole as `bytes`, or as a `stream` while it arrives. */
  body?: z.ZodType | "bytes" | "stream";
  maxBytes?: number;
  /** Creates something, and so takes an `Idempotency-Key`. */
  creates?: true;
  status?: 201 | 202 | 204;
  /** A schema for JSON, or the media type of a download. */
  reply: z.ZodType | "text/csv" | "text/plain" | "*/*";
};

/** Endpoints by their method and path, such as `GET /api/v1/tokens/:address`. */
export type Endpoints = Record<`${"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} /${string}`, Endpoint>;
