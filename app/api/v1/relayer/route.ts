import { describeRelayer } from "@/lib/features/relays/describe-relayer.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/relayer", ({ platform, query }) =>
  describeRelayer(platform, query.chainId),
);
