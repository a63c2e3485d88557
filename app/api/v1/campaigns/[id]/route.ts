import { getCampaign } from "@/lib/features/campaigns/load-campaign.ts";
import { updateCampaign } from "@/lib/features/campaigns/update-campaign.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/campaigns/:id", ({ platform, params }) =>
  getCampaign(platform, params.id),
);

export const PATCH = route("PATCH /api/v1/campaigns/:id", ({ platform, params, body }) =>
  updateCampaign(platform, params.id, body),
);
