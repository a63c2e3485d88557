import { listVouchers } from "@/lib/features/ledger/read-ledger.ts";
import { issueVoucher } from "@/lib/features/vouchers/issue-vouchers.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/vouchers", ({ platform, query }) => listVouchers(platform, query));

export const POST = route("POST /api/v1/vouchers", ({ platform, body }) => issueVoucher(platform, body));
