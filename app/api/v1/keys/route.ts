import { createKey, listKeys } from "@/lib/features/keys/keys.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/keys", ({ platform, caller, query }) =>
  listKeys(platform, caller, query),
);

export const POST = route("POST /api/v1/keys", ({ platform, body }) => createKey(platform, body.metadata));
