import { giveGas } from "@/lib/features/faucet/give-gas.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/v1/faucet", ({ platform, body }) => giveGas(platform, body));
