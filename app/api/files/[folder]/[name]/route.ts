import { route } from "@/lib/platform/http/route.ts";
import { serveFile } from "@/lib/platform/storage/serve-file.ts";

export const GET = route("GET /api/files/:folder/:name", ({ platform, params, request }) =>
  serveFile(platform, params, request.headers.get("range")),
);
