import { findDenial } from "../../protocol/access/judge.ts";
import type { Endpoint } from "../../protocol/api/core/endpoint.ts";
import { AppError } from "../../protocol/errors.ts";
import type { Platform } from "../platform.ts";
import type { Caller } from "./caller.ts";

/** Refuses a caller unless the route's access lets them in. An access token's limits are checked once the body is read. */
export function authorize(
  { config }: Platform,
  request: Request,
  caller: Caller,
  { access, operation }: Endpoint,
): void {
  if (caller.fault) throw new AppError("unauthorized", caller.fault);
  if (caller.token && (operation || access !== "anyone")) {
    const denial = operation
      ? findDenial(caller.token.layers, operation, [])
      : "No policy opens this route to an access token.";
    if (denial) throw new AppError("policy_denied", denial);
    return;
  }
  if (access === "anyone" || (access === "embedded" && caller.embedded)) return;

  if (!caller.address && !caller.isOperator && !caller.embedded) {
    const cure = {
      wallet: "Sign in with a wallet.",
      embedded: "Log in to an embedded wallet, and send its token as `Authorization: Bearer <token>`.",
    }[access as string];
    throw new AppError(
      "unauthorized",
      cure ?? "Sign in with a wallet, or send the admin key as `Authorization: Bearer <key>`.",
    );
  }
  if (access === "embedded" || caller.embedded) {
    throw new AppError(
      "forbidden",
      "An embedded wallet's routes take its own token, and no other route does.",
    );
  }
  if (access === "wallet" && !caller.address) {
    throw new AppError("forbidden", "This route acts for a signed-in wallet, which the admin key is not.");
  }
  if (access === "operator" && !caller.isOperator) {
    throw new AppError(
      "forbidden",
      `${caller.address} is not an operator. Sign in with an operator's wallet.`,
    );
  }
  if (caller.address && request.method !== "GET") checkOrigin(request, config.url);
}

/** A browser sends the cookie whichever page asks it to, and names that page's origin. */
function checkOrigin({ headers }: Request, url: string): void {
  if ((headers.get("origin") ?? url) !== url) {
    throw new AppError("wrong_origin", `A signed-in request must come from a page of ${url}.`);
  }
}
