import { publishMetadata } from "@/lib/features/drops/publish-metadata.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/metadata", ({ platform, body }) => publishMetadata(platform, body));
