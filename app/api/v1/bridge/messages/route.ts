import { listMessages } from "@/lib/features/bridge/read-messages.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/bridge/messages", ({ platform, query }) =>
  listMessages(platform, query),
);
