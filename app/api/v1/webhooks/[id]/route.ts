import { removeWebhook } from "@/lib/features/webhooks/manage-webhooks.ts";
import { route } from "@/lib/platform/http/route.ts";

export const DELETE = route("DELETE /api/v1/webhooks/:id", ({ platform, params }) =>
  removeWebhook(platform, params.id),
);
