import { createWebhook, listWebhooks } from "@/lib/features/webhooks/manage-webhooks.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/webhooks", ({ platform }) => listWebhooks(platform));

export const POST = route("POST /api/v1/webhooks", ({ platform, body }) => createWebhook(platform, body));
