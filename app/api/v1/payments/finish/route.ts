import { finishTurn } from "@/lib/features/payments/turns.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/payments/finish", ({ platform, body }) => finishTurn(platform, body));
