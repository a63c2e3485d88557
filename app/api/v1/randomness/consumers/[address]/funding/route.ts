import { fundingOfConsumer } from "@/lib/features/randomness/funding.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/randomness/consumers/:address/funding", ({ platform, params, query }) =>
  fundingOfConsumer(platform, params.address, query),
);
