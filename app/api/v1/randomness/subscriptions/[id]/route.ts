import { addSubscription, showSubscription } from "@/lib/features/randomness/subscriptions.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/randomness/subscriptions/:id", ({ platform, params, query }) =>
  showSubscription(platform, query.chainId, params.id),
);

export const PUT = route("PUT /api/v1/randomness/subscriptions/:id", ({ platform, params, query }) =>
  addSubscription(platform, query.chainId, params.id),
);
