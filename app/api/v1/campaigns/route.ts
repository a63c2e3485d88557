import { createCampaign } from "@/lib/features/campaigns/create-campaign.ts";
import { listCampaigns } from "@/lib/features/campaigns/load-campaign.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/campaigns", ({ platform, query }) => listCampaigns(platform, query));

export const POST = route("POST /api/v1/campaigns", ({ platform, body }) => createCampaign(platform, body));
