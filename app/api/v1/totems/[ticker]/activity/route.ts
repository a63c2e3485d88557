import { listActivity } from "@/lib/features/totems/totem-history.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/totems/:ticker/activity", ({ platform, params, query }) =>
  listActivity(platform, { ...params, ...query }),
);
