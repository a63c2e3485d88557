import { issueVouchers } from "@/lib/features/vouchers/issue-vouchers.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/vouchers/batch", ({ platform, body }) =>
  issueVouchers(platform, body),
);
