import { releaseLease } from "@/lib/features/payments/delivery-lease.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/payments/finish", ({ platform, body }) =>
  releaseLease(platform, body),
);
