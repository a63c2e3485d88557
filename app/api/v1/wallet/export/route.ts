import { exportWallet } from "@/lib/features/wallets/sessions.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/wallet/export", ({ platform, caller, body }) =>
  exportWallet(platform, caller.embedded, body),
);
