import { listTotems } from "@/lib/features/totems/read-totems.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/totems", ({ platform, query }) => listTotems(platform, query));
