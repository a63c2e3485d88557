import { describeBridge, setBridge } from "@/lib/features/bridge/settings.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/bridge", ({ platform }) => describeBridge(platform));

export const PUT = route("PUT /api/v1/bridge", ({ platform, body }) => setBridge(platform, body));
