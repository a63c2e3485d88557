import { lookUp } from "@/lib/features/relays/look-up.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/relays/lookup", ({ platform, body }) => lookUp(platform, body));
