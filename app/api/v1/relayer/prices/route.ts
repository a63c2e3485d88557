import { estimatePrices } from "@/lib/features/relays/estimate-prices.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/relayer/prices", ({ platform, query }) =>
  estimatePrices(platform.chains.get(query.chainId)),
);
