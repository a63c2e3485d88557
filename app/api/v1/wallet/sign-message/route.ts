import { signMessage } from "@/lib/features/keys/sign.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/wallet/sign-message", ({ platform, caller, body }) =>
  signMessage(platform, ["user", caller.embedded.address], body),
);
