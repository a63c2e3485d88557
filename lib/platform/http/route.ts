import type { Address } from "viem";
import type { Access, Endpoint } from "../../protocol/api/endpoint.ts";
import { type Api, api, type Received, type Reply, type Route } from "../../protocol/api/index.ts";
import { AppError } from "../../protocol/errors.ts";
import { obeyPolicies } from "../auth/actions.ts";
import { audit } from "../auth/audit.ts";
import { authorize } from "../auth/authorize.ts";
import { type Caller, nameOf } from "../auth/caller.ts";
import { identify } from "../auth/identify.ts";
import type { WalletSession } from "../auth/schema.ts";
import type { Commit } from "../db/database.ts";
import { getPlatform, type Platform } from "../platform.ts";
import { type RequestParts, readRequest } from "./read-request.ts";
import { runOnce } from "./run-once.ts";
import { toAppError } from "./to-app-error.ts";

/** What each kind of access proves about a caller. */
type Proven = Record<Access, unknown> & {
  wallet: { address: Address };
  embedded: { embedded: WalletSession };
};

type Context<R extends Route> = {
  platform: Platform;
  caller: Caller & Proven[Api[R]["access"]];
  params: Received<R, "params">;
  query: Received<R, "query">;
  body: Received<R, "body">;
  request: Request;
};

type Handler = (request: Request, context: { params: Promise<unknown> }) => Promise<Response>;

/** Compressing a large batch would take longer than sending it. */
const headers = { "cache-control": "no-store, no-transform" };

/** Serves one entry of the API table: access, limits, parsing, idempotency and errors, then `run`. */
export function route<R extends Route>(
  name: R,
  run: (context: Context<R>) => Reply<R> | Response | Promise<Reply<R> | Response>,
): Handler {
  const endpoint: Endpoint = api[name];

  async function admit(
    platform: Platform,
    request: Request,
    caller: Caller,
    params: unknown,
  ): Promise<RequestParts> {
    let refusal: string | undefined;
    try {
      authorize(platform, request, caller, endpoint);
      const parts = await readRequest(endpoint, request, params);
      if (caller.token) await obeyPolicies(platform, caller.token, name, parts);
      return parts;
    } catch (error) {
      refusal = error instanceof AppError ? error.message : "The request could not be read.";
      throw error;
    } finally {
      await audit(platform, request, caller, endpoint, refusal);
    }
  }

  return async (request, { params }) => {
    const platform = getPlatform();
    try {
      const caller = await identify(platform, request);
      const parts = await admit(platform, request, caller, await params);
      const runWith = (commit: Commit): unknown =>
        run({ platform: { ...platform, commit }, caller, request, ...parts } as Context<R>);

      const key = endpoint.creates ? request.headers.get("idempotency-key") : null;
      const reply = await (key === null
        ? runWith(platform.commit)
        : runOnce(
            platform,
            {
              caller: nameOf(caller) ?? "anyone",
              key,
              request: [name, parts],
            },
            runWith,
          ));
      if (endpoint.status === 204) return new Response(null, { status: 204 });
      return reply instanceof Response ? reply : Response.json(reply, { status: endpoint.status, headers });
    } catch (cause) {
      const error = toAppError(cause, platform.log.child({ route: name }));
      return Response.json(error.toBody(), { status: error.status, headers });
    }
  };
}
