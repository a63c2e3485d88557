import { tryLogin } from "@/lib/features/wallets/identify-user.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/logins/try", ({ platform, body }) => tryLogin(platform, body));
