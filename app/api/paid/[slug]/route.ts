import { OPEN_TO_ALL, servePaid } from "@/lib/features/payments/serve-paid.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/paid/:slug", ({ platform, request, params }) =>
  servePaid(platform, request, params.slug),
);

export const OPTIONS = (): Response => new Response(null, { status: 204, headers: OPEN_TO_ALL });
