import { submitRelays } from "@/lib/features/relays/submit-relays.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/relays/batch", ({ platform, caller, body }) =>
  submitRelays(platform, caller, body.relays),
);
