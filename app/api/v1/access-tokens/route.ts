import { createAccessToken, listAccessTokens } from "@/lib/features/keys/access-tokens.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/access-tokens", ({ platform, query }) =>
  listAccessTokens(platform, query),
);

export const POST = route("POST /api/v1/access-tokens", ({ platform, body }) =>
  createAccessToken(platform, body),
);
