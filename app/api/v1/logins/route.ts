import { changeLogins, describeLogins } from "@/lib/features/wallets/logins.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/logins", ({ platform }) => describeLogins(platform));

export const PATCH = route("PATCH /api/v1/logins", ({ platform, body }) => changeLogins(platform, body));
