import { parseRecipients } from "@/lib/features/recipients/parse-recipients.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/recipients/parse", ({ platform, body, query }) =>
  parseRecipients(platform, body, query),
);
