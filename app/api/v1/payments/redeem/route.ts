import { redeemPayment } from "@/lib/features/payments/facilitator.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/payments/redeem", ({ platform, request, body }) =>
  redeemPayment(platform, request, body),
);
