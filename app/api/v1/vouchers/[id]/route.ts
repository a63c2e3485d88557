import { getVoucher } from "@/lib/features/ledger/read-ledger.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/vouchers/:id", ({ platform, params }) =>
  getVoucher(platform, params.id),
);
