import { listRequests } from "@/lib/features/randomness/list-requests.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/randomness/requests", ({ platform, query }) =>
  listRequests(platform, query),
);
