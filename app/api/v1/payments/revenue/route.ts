import { describeRevenue } from "@/lib/features/payments/read-payments.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/payments/revenue", ({ platform }) => describeRevenue(platform));
