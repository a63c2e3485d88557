import type { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { authOptions } from "@/lib/platform/auth/auth-options.ts";
import { getPlatform } from "@/lib/platform/platform.ts";

function handler(
  request: NextRequest,
  context: { params: Promise<{ nextauth: string[] }> },
): Promise<Response> {
  return NextAuth(request, context, authOptions(getPlatform()));
}

export { handler as GET, handler as POST };
