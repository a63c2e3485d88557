import { showProof } from "@/lib/features/randomness/show-proof.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/randomness/requests/:id/proof", ({ platform, params, query }) =>
  showProof(platform, query.chainId, params.id),
);
