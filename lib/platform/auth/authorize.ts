import { findDenial } from "../../protocol/access/find-denial.ts";
import type { Endpoint } from "../../protocol/api/core/endpoint.ts";
import { AppError } from "../../protocol/errors.ts";
import type { Config } from "../config/config.ts";
import type { Caller } from "./caller.ts";

/**
 * Throws unless the caller may use this route. The limits in an access token's policies depend on the body, so
 * `assertWithinPolicies` checks them later.
 */
export function authorize(
  { config }: { config: Config },
  request: Request,
  caller: Caller,
  { access, operation }: Endpoint,
): void {
  if (caller.authError) throw new AppError("unauthorized", caller.authError);
  if (caller.accessToken && (operation || access !== "anyone")) {
    const denial = operation
      ? findDenial(caller.accessToken.layers, operation, [])
      : "No policy opens this route to an access token.";
    if (denial) throw new AppError("policy_denied", denial);
    return;
  }
  if (access === "anyone" || (access === "embedded" && caller.embedded)) return;

  if (!caller.address && !caller.isOperator && !caller.embedded) {
    const advice = {
      wallet: "Sign in with a wallet.",
      embedded: "Log in to an embedded wallet, and send its token as `Authorization: Bearer <token>`.",
    }[access as string];
    throw new AppError(
      "unauthorized",
      advice ?? "Sign in with a wallet, or send the admin key as `Authorization: Bearer <key>`.",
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
  if (caller.address && request.method !== "GET") assertSameOrigin(request, config.url);
}

/** Guards against CSRF: a browser sends the cookie for any site's page, but names that page's origin. */
function assertSameOrigin({ headers }: Request, url: string): void {
  if ((headers.get("origin") ?? url) !== url) {
    throw new AppError("wrong_origin", `A signed-in request must come from a page of ${url}.`);
  }
}
