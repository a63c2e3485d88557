import { readAudit } from "@/lib/features/keys/read-audit.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/audit", ({ platform, query }) => readAudit(platform, query));
