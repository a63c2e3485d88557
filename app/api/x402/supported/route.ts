import { describeSupported } from "@/lib/features/payments/facilitator.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/x402/supported", ({ platform }) => describeSupported(platform));
