import { verifyVoucher } from "@/lib/features/vouchers/verify-voucher.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/vouchers/verify", ({ platform, body }) =>
  verifyVoucher(platform, body),
);
