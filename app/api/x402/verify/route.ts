import { verifyPayment } from "@/lib/features/payments/facilitator.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/x402/verify", ({ platform, body }) => verifyPayment(platform, body));
