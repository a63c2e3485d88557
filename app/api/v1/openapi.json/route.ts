import { route } from "@/lib/platform/http/route.ts";
import { openApiDocument } from "@/lib/protocol/api/core/openapi.ts";

export const GET = route("GET /api/v1/openapi.json", ({ platform }) => openApiDocument(platform.config.url));
