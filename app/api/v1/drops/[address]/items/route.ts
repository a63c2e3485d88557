import { listItems } from "@/lib/features/drops/items.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/drops/:address/items", ({ platform, params, query }) =>
  listItems(platform, { ...params, ...query }),
);
