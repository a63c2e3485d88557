import { createAirdrop } from "@/lib/features/airdrops/create-airdrop.ts";
import { listAirdrops } from "@/lib/features/airdrops/read-airdrops.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/airdrops", ({ platform, query }) => listAirdrops(platform, query));

export const POST = route("POST /api/v1/airdrops", ({ platform, body }) => createAirdrop(platform, body));
