import { describeSale } from "@/lib/features/drops/sale.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/drops/:address/phases", ({ platform, params, query }) =>
  describeSale(platform, { ...params, ...query }),
);
