"use client";

import type { UseQueryResult } from "@tanstack/react-query";
import { useApi } from "@/components/data/api.ts";
import type { Drop, DropEligibility, Sale } from "@/lib/protocol/api/drops.ts";

export type DropProps = { drop: Drop };

/** The drop that the server rendered, kept fresh. */
export function useDrop(initial: Drop): Drop {
  const { address, chainId } = initial;
  return (
    useApi(
      "GET /api/v1/drops/:address",
      { params: { address }, query: { chainId } },
      { initialData: initial },
    ).data ?? initial
  );
}

/** The phases and supply of a drop, or of one token of an edition. */
export function useSale({ address, chainId }: Drop, tokenId?: string): UseQueryResult<Sale> {
  return useApi("GET /api/v1/drops/:address/phases", { params: { address }, query: { chainId, tokenId } });
}

export function useEligibility(
  { address, chainId }: Drop,
  tokenId: string | undefined,
  wallet = "",
): UseQueryResult<DropEligibility> {
  const parts = { params: { address }, query: { chainId, tokenId, wallet } };
  return useApi("GET /api/v1/drops/:address/standing", parts, { enabled: Boolean(wallet) });
}

/**
 * Returns the token id that an edition's page opens on: the id in its link, or else 0. An ERC-721 drop has
 * none.
 */
export function firstTokenOf({ standard }: Drop, asked?: string | null): string | undefined {
  if (standard !== "erc1155") return undefined;
  return asked && /^[1-9]\d{0,5}$/.test(asked) ? asked : "0";
}
