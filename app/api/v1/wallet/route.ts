import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/wallet", ({ caller }) => ({ address: caller.embedded.address }));
