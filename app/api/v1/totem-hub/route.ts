import { describeHub, registerHub } from "@/lib/features/totem-hub/hub.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/totem-hub", ({ platform, query }) =>
  describeHub(platform, query.chainId),
);

export const POST = route("POST /api/v1/totem-hub", ({ platform, body }) => registerHub(platform, body));
