import { checkHealth } from "@/lib/platform/health.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/health", ({ platform }) => checkHealth(platform));
