import { forwardRpc } from "@/lib/platform/chain/forward-rpc.ts";
import { route } from "@/lib/platform/http/route.ts";

export const POST = route("POST /api/rpc/:chainId", ({ platform, params, body }) =>
  forwardRpc(platform, params.chainId, body),
);
