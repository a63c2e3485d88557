import { getAirdrop } from "@/lib/features/airdrops/read-airdrops.ts";
import { pauseAirdrop } from "@/lib/features/airdrops/update-airdrop.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/airdrops/:id", ({ platform, params }) =>
  getAirdrop(platform, params.id),
);

export const PATCH = route("PATCH /api/v1/airdrops/:id", ({ platform, params, body }) =>
  pauseAirdrop(platform, params.id, body.paused),
);
