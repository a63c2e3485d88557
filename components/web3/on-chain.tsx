"use client";

import type { ReactNode } from "react";
import { useChain } from "@/components/data/settings.ts";
import { Hex } from "@/components/ui/hex.tsx";

/** An address or a transaction, linked to the chain's explorer where it has one. */
export function OnChain({ chainId, value }: { chainId: number; value: string }): ReactNode {
  const { explorerUrl } = useChain(chainId);
  const isAddress = value.length === 42;
  const href = explorerUrl && `${explorerUrl}/${isAddress ? "address" : "tx"}/${value}`;
  return <Hex value={value} what={isAddress ? "address" : "transaction hash"} href={href} />;
}

export function ChainName({ chainId }: { chainId: number }): ReactNode {
  return useChain(chainId).name;
}
