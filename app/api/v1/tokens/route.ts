import { importToken } from "@/lib/features/tokens/import-token.ts";
import { listTokens } from "@/lib/features/tokens/list-tokens.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/tokens", ({ platform, caller, query }) =>
  listTokens(platform, caller, query),
);

export const POST = route("POST /api/v1/tokens", ({ platform, caller, body }) =>
  importToken(platform, caller, body),
);
