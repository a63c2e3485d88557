import { getDropEligibility } from "@/lib/features/drops/eligibility.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/drops/:address/standing", ({ platform, params, query }) =>
  getDropEligibility(platform, { ...params, ...query }),
);
