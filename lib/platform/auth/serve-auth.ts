import type { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { AppError } from "../../protocol/errors.ts";
import { getPlatform } from "../platform.ts";
import { authOptions } from "./auth-options.ts";

/**
 * Serves next-auth's routes. next-auth answers a malformed body, callback URL or cookie with a 500, which becomes a
 * 400.
 */
export async function serveAuth(
  request: NextRequest,
  context: { params: Promise<{ nextauth: string[] }> },
): Promise<Response> {
  const platform = getPlatform();
  try {
    const response: Response = await NextAuth(request, context, authOptions(platform));
    if (response.status < 500) return response;
  } catch (err) {
    platform.log.debug({ err }, "next-auth could not read a request");
  }
  const error = new AppError(
    "invalid_request",
    "The sign-in request's body, callback URL or cookies are malformed.",
  );
  return Response.json(error.toBody(), { status: error.status });
}
