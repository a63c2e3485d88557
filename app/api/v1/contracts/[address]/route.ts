import { findContract, saveContract } from "@/lib/features/contracts/saved-contracts.ts";
import { route } from "@/lib/platform/http/route.ts";

export const GET = route("GET /api/v1/contracts/:address", ({ platform, caller, params, query }) =>
  findContract(platform, caller, { ...params, ...query }),
);

export const PUT = route("PUT /api/v1/contracts/:address", ({ platform, caller, params, body }) =>
  saveContract(platform, caller, params.address, body),
);
