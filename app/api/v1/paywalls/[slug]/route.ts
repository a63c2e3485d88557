import { pausePaywall } from "@/lib/features/payments/paywalls.ts";
import { route } from "@/lib/platform/http/route.ts";

export const PATCH = route("PATCH /api/v1/paywalls/:slug", ({ platform, params, body }) =>
  pausePaywall(platform, params.slug, body.paused),
);
