"use client";

import type { UseQueryResult } from "@tanstack/react-query";
import { useApi } from "@/components/data/api.ts";
import type { Drop, Sale } from "@/lib/protocol/api/drops.ts";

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

/** Where an edition's pages begin. A drop has no token id. */
export const firstTokenOf = ({ standard }: Drop): string | undefined =>
  standard === "erc1155" ? "0" : undefined;
