import { servePaid } from "@/lib/features/payments/serve-paid.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/paid/:slug", ({ platform, request, params }) =>
  servePaid(platform, request, params.slug),
);
