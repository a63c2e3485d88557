import { logIn, logOut } from "@/lib/features/wallets/sessions.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/wallet/login", ({ platform, body }) => logIn(platform, body));

export const DELETE = route("DELETE /api/v1/wallet/login", ({ platform, caller }) =>
  logOut(platform, caller.embedded),
);
