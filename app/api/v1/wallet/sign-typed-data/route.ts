import { signTypedData } from "@/lib/features/keys/sign.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/wallet/sign-typed-data", ({ platform, caller, body }) =>
  signTypedData(platform, ["user", caller.embedded.address], body),
);
