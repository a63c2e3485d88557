import { exportLedger } from "@/lib/features/ledger/export-ledger.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/vouchers/export", ({ platform, query }) =>
  exportLedger(platform, query),
);
