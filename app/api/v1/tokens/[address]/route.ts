import { describeToken } from "@/lib/features/tokens/describe-token.ts";
import { stopFollowingToken } from "@/lib/features/tokens/stop-following.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/tokens/:address", ({ platform, params, query }) =>
  describeToken(platform, { ...params, ...query }),
);

export const DELETE = route("DELETE /api/v1/tokens/:address", ({ platform, params, query }) =>
  stopFollowingToken(platform, { ...params, ...query }),
);
