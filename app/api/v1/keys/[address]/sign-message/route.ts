import { signMessage } from "@/lib/features/keys/sign.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/keys/:address/sign-message", ({ platform, params, body }) =>
  signMessage(platform, ["api", params.address], body),
);
