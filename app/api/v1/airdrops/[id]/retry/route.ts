import { retryAirdrop } from "@/lib/features/airdrops/update-airdrop.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/airdrops/:id/retry", ({ platform, params }) =>
  retryAirdrop(platform, params.id),
);
