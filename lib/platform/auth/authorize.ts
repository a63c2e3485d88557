import { createHash, timingSafeEqual } from "node:crypto";
import { getServerSession } from "next-auth";
import type { Access } from "../../protocol/api/endpoint.ts";
import { AppError } from "../../protocol/errors.ts";
import type { Platform } from "../platform.ts";
import { authOptions } from "./auth-options.ts";
import type { Caller } from "./caller.ts";

/** Finds out who is asking, and refuses them unless the route's access lets them in. */
export async function authorize(platform: Platform, request: Request, access: Access): Promise<Caller> {
  const caller = await identify(platform, request);
  if (access === "anyone") return caller;

  if (!caller.address && !caller.isOperator) {
    const key = access === "wallet" ? "" : ", or send the admin key as `Authorization: Bearer <key>`";
    throw new AppError("unauthorized", `Sign in with a wallet${key}.`);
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
  if (caller.address && request.method !== "GET") checkOrigin(request, platform.config.url);
  return caller;
}

async function identify(platform: Platform, { headers }: Request): Promise<Caller> {
  const bearer = /^Bearer +(.*)$/i.exec(headers.get("authorization") ?? "")?.[1];
  if (bearer !== undefined) {
    if (timingSafeEqual(sha256(bearer), sha256(platform.config.adminKey))) return { isOperator: true };
    throw new AppError("unauthorized", "The bearer is not this server's admin key.");
  }
  // next-auth throws on a malformed cookie of its own, which only means "signed out".
  const session = headers.has("cookie")
    ? await getServerSession(authOptions(platform)).catch(() => null)
    : null;
  return session?.user ?? { isOperator: false };
}

/** A browser sends the cookie whichever page asks it to, and names that page's origin. */
function checkOrigin({ headers }: Request, url: string): void {
  if ((headers.get("origin") ?? url) !== url) {
    throw new AppError("wrong_origin", `A signed-in request must come from a page of ${url}.`);
  }
}

function sha256(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
