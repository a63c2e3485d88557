import type { Address } from "viem";
import type { Endpoint } from "../../protocol/api/endpoint.ts";
import { type Api, api, type Received, type Reply, type Route } from "../../protocol/api/index.ts";
import { authorize } from "../auth/authorize.ts";
import type { Caller } from "../auth/caller.ts";
import type { Commit } from "../db/database.ts";
import { getPlatform, type Platform } from "../platform.ts";
import { readRequest } from "./read-request.ts";
import { runOnce } from "./run-once.ts";
import { toAppError } from "./to-app-error.ts";

type Context<R extends Route> = {
  platform: Platform;
  caller: Api[R]["access"] extends "wallet" ? Caller & { address: Address } : Caller;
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

  return async (request, { params }) => {
    const platform = getPlatform();
    try {
      const caller = await authorize(platform, request, endpoint.access);
      const parts = await readRequest(endpoint, request, await params);
      const runWith = (commit: Commit): unknown =>
        run({ platform: { ...platform, commit }, caller, request, ...parts } as Context<R>);

      const key = endpoint.creates ? request.headers.get("idempotency-key") : null;
      const reply = await (key === null
        ? runWith(platform.commit)
        : runOnce(
            platform,
            {
              caller: caller.address ?? (caller.isOperator ? "admin" : "anyone"),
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
