import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/files/missing", ({ platform, body }) =>
  platform.blobs.missing(body.hashes).then((missing) => ({ missing })),
);
