import { issueVoucher } from "@/lib/features/vouchers/issue-vouchers.ts";
import { listVouchers } from "@/lib/features/vouchers/ledger.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/vouchers", ({ platform, query }) => listVouchers(platform, query));

export const POST = route("POST /api/v1/vouchers", ({ platform, body }) => issueVoucher(platform, body));
