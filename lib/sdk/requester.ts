import type { Reply, Route, Sent } from "../protocol/api/index.ts";
import { AppError, type ErrorBody } from "../protocol/errors.ts";
import { blocksUnseenBy, dependsOnState, waitForServer } from "./transactions/wait-for-server.ts";

export type Connection = {
  /** The server's origin. Pages that it serves pass an empty string. */
  url: string;
  /** An access token or the admin key. Only a derived access token belongs in a browser. */
  apiKey?: string;
};

export type RequestOptions = {
  /** Makes a retry safe: the same key and body give the same reply, and create nothing more. */
  idempotencyKey?: string;
  signal?: AbortSignal;
};

export type RequestParts<R extends Route> = RequestOptions & {
  params?: Sent<R, "params">;
  query?: Sent<R, "query">;
  body?: Sent<R, "body">;
};

/** Calls any route by its method and path. It throws the server's error as an `AppError`. */
export type Requester = <R extends Route>(route: R, parts?: RequestParts<R>) => Promise<Reply<R>>;

/** A route's path with its parameters and query filled in. */
export function pathOf<R extends Route>(route: R, { params, query }: RequestParts<R> = {}): string {
  const values: Record<string, unknown> = { ...(params as object) };
  const path = route
    .replace(/^\w+ /, "")
    .replace(/:(\w+)/g, (_, name) => encodeURIComponent(String(values[name])));
  const given = Object.entries(query ?? {}).filter(([, value]) => value !== undefined);
  return given.length === 0
    ? path
    : `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

export function requester({ url, apiKey }: Connection): Requester {
  const origin = url.replace(/\/+$/, "");

  const send: Requester = async (route, parts = {}) => {
    const { body, idempotencyKey, signal } = parts;
    const isFile = typeof body === "string" || body instanceof Blob || body instanceof Uint8Array;
    const response = await fetch(origin + pathOf(route, parts), {
      method: route.split(" ")[0],
      headers: {
        "content-type": isFile ? "application/octet-stream" : "application/json",
        ...(apiKey && { authorization: `Bearer ${apiKey}` }),
        ...(idempotencyKey && { "idempotency-key": idempotencyKey }),
      },
      body: isFile ? (body as BodyInit) : JSON.stringify(body),
      signal,
    }).catch((error: unknown) => {
      throw signal?.aborted
        ? error
        : new AppError(
            "not_ready",
            `The server${url && ` at ${url}`} cannot be reached. Try again.`,
            undefined,
            { cause: error },
          );
    });

    const isJson = response.headers.get("content-type")?.includes("json");
    if (response.status === 204) return undefined;
    if (response.ok) return isJson ? response.json() : response;
    const { error }: Partial<ErrorBody> = isJson ? await response.json() : {};
    throw error?.code
      ? new AppError(error.code, error.message, error.details)
      : new AppError("not_ready", `The server answered with status ${response.status}. Try again.`);
  };

  return async (route, parts) => {
    const unseenBlocks = blocksUnseenBy(origin);
    try {
      return await send(route, parts);
    } catch (error) {
      if (unseenBlocks.length === 0 || !(error instanceof AppError) || !dependsOnState(error.code))
        throw error;
      // The server's node may lack our last transaction. A refused request changed nothing, so it is safe to repeat.
      await waitForServer(origin, unseenBlocks, parts?.signal);
      return send(route, parts);
    }
  };
}
