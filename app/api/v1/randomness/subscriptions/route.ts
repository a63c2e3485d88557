import { listSubscriptions } from "@/lib/features/randomness/subscriptions.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/randomness/subscriptions", ({ platform, query }) =>
  listSubscriptions(platform, query),
);
