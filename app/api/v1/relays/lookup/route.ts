import { getAuthorizationStatus } from "@/lib/features/relays/authorization-status.ts";
import { route } from "@/lib/platform/http/route.ts";
import { countingSearches } from "@/lib/platform/relayer/settle/count-searches.ts";

export const POST = route("POST /api/v1/relays/lookup", ({ platform, body }) =>
  getAuthorizationStatus(countingSearches(platform), body),
);
