import { listRelays } from "@/lib/features/relays/read-relays.ts";
import { submitRelay } from "@/lib/features/relays/submit-relays.ts";
import { route } from "@/lib/platform/http/route.ts";
import { countingSearches } from "@/lib/platform/relayer/settle/count-searches.ts";

export const GET = route("GET /api/v1/relays", ({ platform, query }) => listRelays(platform, query));

export const POST = route("POST /api/v1/relays", ({ platform, caller, body }) =>
  submitRelay(countingSearches(platform), caller, body),
);
