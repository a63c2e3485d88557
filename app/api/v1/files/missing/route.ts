import { route } from "@/lib/platform/http/route.ts";
import { missingBlobs } from "@/lib/platform/storage/blobs.ts";

export const POST = route("POST /api/v1/files/missing", ({ platform, body }) =>
  missingBlobs(platform.config, body.hashes).then((missing) => ({ missing })),
);
