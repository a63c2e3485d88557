import { listHolders } from "@/lib/features/tokens/holders.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/tokens/:address/holders", ({ platform, params, query }) =>
  listHolders(platform, { ...params, ...query }),
);
