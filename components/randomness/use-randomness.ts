"use client";

import type { UseQueryResult } from "@tanstack/react-query";
import type { Address } from "viem";
import { useApi } from "@/components/data/api.ts";
import { useUser } from "@/components/web3/use-user.ts";
import { shortAddress } from "@/lib/protocol/address.ts";
import type {
  Coordinator,
  Funding,
  Subscription,
  SubscriptionDetail,
} from "@/lib/protocol/api/randomness.ts";

export type SubscriptionProps = { coordinator: Coordinator; subscription: SubscriptionDetail };

export function useCoordinator(chainId: number): UseQueryResult<{ coordinator: Coordinator | null }> {
  return useApi("GET /api/v1/randomness", { query: { chainId } }, { expensive: true });
}

/** What a consumer's subscription must hold for its next request, or for one that waits. */
export function useFunding(chainId: number, address: Address, request?: string): UseQueryResult<Funding> {
  return useApi("GET /api/v1/randomness/consumers/:address/funding", {
    params: { address },
    query: { chainId, request },
  });
}

export const useOwns = ({ owner }: Subscription): boolean => useUser()?.address === owner;

/** Lists the subscriptions that the signed-in wallet owns. */
export function useSubscriptions(
  coordinator?: Coordinator | null,
): UseQueryResult<{ items: Subscription[] }> {
  const owner = useUser()?.address ?? "";
  const query = { chainId: coordinator?.chainId, owner };
  return useApi(
    "GET /api/v1/randomness/subscriptions",
    { query },
    { enabled: Boolean(coordinator && owner) },
  );
}

/** Shortens a long id, since Chainlink's subscription ids have 77 digits. */
export const subscriptionLabel = (id: string): string =>
  `Subscription ${id.length > 12 ? shortAddress(id) : id}`;
