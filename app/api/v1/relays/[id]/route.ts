import { getRelay } from "@/lib/features/relays/read-relays.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/relays/:id", ({ platform, params }) => getRelay(platform, params.id));
