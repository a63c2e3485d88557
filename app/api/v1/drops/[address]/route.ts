import { describeDropWithOffers } from "@/lib/features/campaigns/drop-offers.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/drops/:address", ({ platform, params, query }) =>
  describeDropWithOffers(platform, { ...params, ...query }),
);
