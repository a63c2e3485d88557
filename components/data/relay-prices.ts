"use client";

import type { RelayPrices } from "@/lib/protocol/api/relays.ts";
import { useApi } from "./api.ts";

/** Reads what a sponsored mint costs on a chain now. Only operators may call this route. */
export function useRelayPrices(chainId: number): RelayPrices | undefined {
  return useApi("GET /api/v1/relayer/prices", { query: { chainId } }, { expensive: true }).data;
}
