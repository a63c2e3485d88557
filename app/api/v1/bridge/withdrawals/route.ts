import { withdrawCoins } from "@/lib/features/bridge/operate.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/bridge/withdrawals", ({ platform, body }) =>
  withdrawCoins(platform, body),
);
