import { listBatches } from "@/lib/features/drops/batches.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/drops/:address/batches", ({ platform, params, query }) =>
  listBatches(platform, { ...params, ...query }),
);
