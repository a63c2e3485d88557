import { route } from "@/lib/platform/http/route.ts";
import { serverInfo } from "@/lib/platform/server-info.ts";

export const GET = route("GET /api/v1/server", ({ platform }) => serverInfo(platform));
