import { issueNonce } from "@/lib/platform/auth/nonces.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/login/nonce", ({ platform }) => issueNonce(platform.db));
