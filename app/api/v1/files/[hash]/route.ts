import { route } from "@/lib/platform/http/route.ts";

export const PUT = route("PUT /api/v1/files/:hash", ({ platform, params, body }) =>
  platform.blobs.store(params.hash, body),
);
