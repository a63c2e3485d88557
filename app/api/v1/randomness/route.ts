import { describeRandomness, setCoordinator } from "@/lib/features/randomness/coordinator.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/randomness", ({ platform, query }) =>
  describeRandomness(platform, query.chainId),
);

export const PUT = route("PUT /api/v1/randomness", ({ platform, body }) => setCoordinator(platform, body));
