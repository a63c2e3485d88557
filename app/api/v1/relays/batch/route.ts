import { submitRelays } from "@/lib/features/relays/submit-relays.ts";
import { route } from "@/lib/platform/http/route.ts";
import { countingSearches } from "@/lib/platform/relayer/settle/count-searches.ts";

export const POST = route("POST /api/v1/relays/batch", ({ platform, caller, body }) =>
  submitRelays(countingSearches(platform), caller, body.relays),
);
