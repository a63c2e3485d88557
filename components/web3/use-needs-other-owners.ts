"use client";

import { useQuery } from "@tanstack/react-query";
import type { Address } from "viem";
import { useConfig, useConnection } from "wagmi";
import { readNeedsOtherOwners } from "@/lib/sdk/transactions/wallet-abilities.ts";

/** True if the connected wallet is a Safe whose other owners must sign too. It is undefined until that is known. */
export function useNeedsOtherOwners(chainId: number): boolean | undefined {
  const [config, { address }] = [useConfig(), useConnection()];
  const { data } = useQuery({
    queryKey: ["needsOtherOwners", chainId, address],
    queryFn: () => readNeedsOtherOwners(config.getClient({ chainId }), address as Address),
    enabled: Boolean(address),
  });
  return address ? data : false;
}
