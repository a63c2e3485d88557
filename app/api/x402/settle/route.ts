import { settlePayment } from "@/lib/features/payments/facilitator.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/x402/settle", ({ platform, request, body }) =>
  settlePayment(platform, request, body),
);
