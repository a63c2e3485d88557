import { publishAllowlist } from "@/lib/features/drops/allowlists.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/allowlists", ({ platform, body }) =>
  publishAllowlist(platform, body),
);
