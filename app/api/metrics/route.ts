import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/metrics", ({ platform }) => platform.metrics.serve());
