import { revokeAccessToken } from "@/lib/features/keys/access-tokens.ts";
import { route } from "@/lib/platform/http/route.ts";

export const DELETE = route("DELETE /api/v1/access-tokens/:id", ({ platform, params }) =>
  revokeAccessToken(platform, params.id),
);
