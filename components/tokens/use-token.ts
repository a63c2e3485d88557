"use client";

import type { UseQueryResult } from "@tanstack/react-query";
import { useApi } from "@/components/data/api.ts";
import type { Token, TokenDetail } from "@/lib/protocol/api/tokens.ts";

export function useToken({
  chainId,
  address,
}: Pick<Token, "chainId" | "address">): UseQueryResult<TokenDetail> {
  return useApi("GET /api/v1/tokens/:address", { params: { address }, query: { chainId } });
}
