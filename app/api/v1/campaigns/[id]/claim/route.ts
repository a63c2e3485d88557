import { claim, getEligibility } from "@/lib/features/campaigns/claim.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/campaigns/:id/claim", ({ platform, caller, params }) =>
  getEligibility(platform, params.id, caller.address),
);

export const POST = route("POST /api/v1/campaigns/:id/claim", ({ platform, caller, params, body }) =>
  claim(platform, params.id, caller.address, body.quantity),
);
