import { signTypedData } from "@/lib/features/keys/sign.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/keys/:address/sign-typed-data", ({ platform, params, body }) =>
  signTypedData(platform, ["api", params.address], body),
);
