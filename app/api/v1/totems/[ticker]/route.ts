import { describeTotem } from "@/lib/features/totems/read-totems.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/totems/:ticker", ({ platform, params, query }) =>
  describeTotem(platform, { ...params, ...query }),
);
