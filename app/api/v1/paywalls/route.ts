import { createPaywall, listPaywalls } from "@/lib/features/payments/paywalls.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/paywalls", ({ platform, body }) => createPaywall(platform, body));

export const GET = route("GET /api/v1/paywalls", ({ platform, query }) => listPaywalls(platform, query));
