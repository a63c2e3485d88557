import { signTransaction } from "@/lib/features/keys/sign.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/keys/:address/sign-transaction", ({ platform, params, body }) =>
  signTransaction(platform, ["api", params.address], body),
);
