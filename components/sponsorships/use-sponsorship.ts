"use client";

import { useApi } from "@/components/data/api.ts";
import type { Sponsorship } from "@/lib/protocol/api/relays.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";

export function useSponsorship({
  chainId,
  address,
}: Pick<Token, "chainId" | "address">): Sponsorship | undefined {
  return useApi("GET /api/v1/tokens/:address/sponsorship", { params: { address }, query: { chainId } }).data;
}
