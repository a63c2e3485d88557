import { readAsset } from "@/lib/features/payments/assets.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/payments/assets/:address", ({ platform, params, query }) =>
  readAsset(platform, { ...params, ...query }),
);
