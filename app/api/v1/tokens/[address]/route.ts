import { describeToken } from "@/lib/features/tokens/describe-token.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/tokens/:address", ({ platform, params, query }) =>
  describeToken(platform, { ...params, ...query }),
);
