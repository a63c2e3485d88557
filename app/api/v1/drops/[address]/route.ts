import { describeDrop } from "@/lib/features/drops/describe-drop.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/drops/:address", ({ platform, params, query }) =>
  describeDrop(platform, { ...params, ...query }),
);
