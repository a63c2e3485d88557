import { getSponsorship, setSponsorship } from "@/lib/features/sponsorships/sponsorship.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/tokens/:address/sponsorship", ({ platform, params, query }) =>
  getSponsorship(platform, { ...params, ...query }),
);

export const PUT = route("PUT /api/v1/tokens/:address/sponsorship", ({ platform, params, body }) =>
  setSponsorship(platform, params.address, body),
);
