import { listContracts } from "@/lib/features/contracts/saved-contracts.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/contracts", ({ platform, caller, query }) =>
  listContracts(platform, caller, query),
);
