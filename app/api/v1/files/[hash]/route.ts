import { route } from "@/lib/platform/http/route.ts";
import { storeBlob } from "@/lib/platform/storage/blobs.ts";

export const PUT = route("PUT /api/v1/files/:hash", ({ platform, params, body }) =>
  storeBlob(platform.config, params.hash, body),
);
