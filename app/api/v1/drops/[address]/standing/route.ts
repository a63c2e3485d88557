import { getDropStanding } from "@/lib/features/drops/standing.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/drops/:address/standing", ({ platform, params, query }) =>
  getDropStanding(platform, { ...params, ...query }),
);
