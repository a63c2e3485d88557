import { getMod } from "@/lib/features/totems/read-mods.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/mods/:address", ({ platform, params, query }) =>
  getMod(platform, { ...params, ...query }),
);
