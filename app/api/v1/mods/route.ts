import { listMods } from "@/lib/features/totems/read-mods.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/mods", ({ platform, query }) => listMods(platform, query));
