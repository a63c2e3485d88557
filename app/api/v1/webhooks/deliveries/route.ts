import { listDeliveries } from "@/lib/features/webhooks/manage-webhooks.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/webhooks/deliveries", ({ platform, query }) =>
  listDeliveries(platform, query),
);
