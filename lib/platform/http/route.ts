import type { Address } from "viem";
import type { Access, Endpoint } from "../../protocol/api/core/endpoint.ts";
import { type Api, api, type Received, type Reply, type Route } from "../../protocol/api/index.ts";
import { AppError } from "../../protocol/errors.ts";
import { audit } from "../auth/audit.ts";
import { authorize } from "../auth/authorize.ts";
import { type Caller, callerIdOf } from "../auth/caller.ts";
import { assertWithinPolicies } from "../auth/enforce-policies.ts";
import { identify } from "../auth/identify.ts";
import type { WalletSession } from "../auth/schema.ts";
import type { Commit } from "../db/database.ts";
import { getPlatform, type Platform } from "../platform.ts";
import { assertWithinRateLimit, nodeRequestCounter } from "./caller-limits.ts";
import { jsonReply } from "./json-reply.ts";
import { type RequestParts, readRequest } from "./read-request.ts";
import { runOnce } from "./run-once.ts";
import { toAppError } from "./to-app-error.ts";

/** What each kind of access proves about a caller. */
type ProvenByAccess = Record<Access, unknown> & {
  wallet: { address: Address };
  embedded: { embedded: WalletSession };
};

type Context<R extends Route> = {
  platform: Platform;
  caller: Caller & ProvenByAccess[Api[R]["access"]];
  params: Received<R, "params">;
  query: Received<R, "query">;
  body: Received<R, "body">;
  request: Request;
};

type Handler = (request: Request, context: { params: Promise<unknown> }) => Promise<Response>;

/** Serves one entry of the API table: access, limits, parsing, idempotency and errors, then `run`. */
export function route<R extends Route>(
  name: R,
  run: (context: Context<R>) => Reply<R> | Response | Promise<Reply<R> | Response>,
): Handler {
  const endpoint: Endpoint = api[name];

  async function guardAndServe(platform: Platform, request: Request, params: unknown): Promise<Response> {
    const caller = await identify(platform, request);
    if (!endpoint.unmetered || request.headers.has("authorization"))
      assertWithinRateLimit(platform, request, caller);
    try {
      authorize(platform, request, caller, endpoint);
      const parts = await readRequest(endpoint, request, params);
      if (caller.accessToken) await assertWithinPolicies(platform, caller.accessToken, name, parts);
      await audit(platform, request, caller, endpoint);
      return await serve(platform, request, caller, parts);
    } catch (error) {
      const refusal = error instanceof AppError ? error.message : "The request failed.";
      await audit(platform, request, caller, endpoint, refusal);
      throw error;
    }
  }

  async function serve(
    platform: Platform,
    request: Request,
    caller: Caller,
    parts: RequestParts,
  ): Promise<Response> {
    const countNodeRequests = nodeRequestCounter(platform, request, caller);
    const runWith = (commit: Commit): unknown =>
      run({ platform: { ...platform, commit, countNodeRequests }, caller, request, ...parts } as Context<R>);

    const key = endpoint.creates ? request.headers.get("idempotency-key") : null;
    const reply = await (key === null
      ? runWith(platform.commit)
      : runOnce(platform, { caller: callerIdOf(caller) ?? "anyone", key, request: [name, parts] }, runWith));
    if (endpoint.status === 204) return new Response(null, { status: 204 });
    return reply instanceof Response ? reply : jsonReply(reply, endpoint.status);
  }

  return async (request, { params }) => {
    const platform = getPlatform();
    const startedAt = performance.now();
    const pathParams = await params;
    const response = await guardAndServe(platform, request, pathParams).catch((cause: unknown) => {
      const error = toAppError(cause, platform.log.child({ route: name }));
      return jsonReply(error.toBody(), error.status, error.headers);
    });
    // The request is recorded under the route's name, since its path can hold a voucher's id.
    const served = { route: name, status: response.status, ms: Math.round(performance.now() - startedAt) };
    platform.metrics.countRequest(served);
    platform.log.info(served, "Request");
    return response;
  };
}
