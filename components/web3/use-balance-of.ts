"use client";

import { type Address, erc20Abi } from "viem";
import { useConnection, useReadContract } from "wagmi";

/** The connected wallet's balance of a token. */
export function useBalanceOf({
  chainId,
  address,
}: {
  chainId: number;
  address?: Address;
}): bigint | undefined {
  const holder = useConnection().address;
  const query = { enabled: Boolean(holder && address), refetchInterval: 5_000 };
  return useReadContract({
    chainId,
    address,
    abi: erc20Abi,
    functionName: "balanceOf",
    args: holder && [holder],
    query,
  }).data;
}
