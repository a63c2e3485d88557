import { getOverview } from "@/lib/features/overview/get-overview.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/overview", ({ platform, caller, query }) =>
  getOverview(platform, caller, query.utcOffset),
);
