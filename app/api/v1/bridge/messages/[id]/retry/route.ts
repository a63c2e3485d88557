import { retryMessage } from "@/lib/features/bridge/operate.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/bridge/messages/:id/retry", ({ platform, params, body }) =>
  retryMessage(platform, params.id, body),
);
