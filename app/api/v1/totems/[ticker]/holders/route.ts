import { listTotemHolders } from "@/lib/features/totems/totem-history.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/totems/:ticker/holders", ({ platform, params, query }) =>
  listTotemHolders(platform, { ...params, ...query }),
);
