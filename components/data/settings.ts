"use client";

import { createContext, use } from "react";
import type { Address, Hex } from "viem";
import type { ChainInfo, ServerInfo } from "@/lib/protocol/api/server.ts";
import type { OfferedLogin } from "@/lib/protocol/api/wallets.ts";

export type DemoWallet = { name: string; address: Address; privateKey: Hex };

/** What the server tells every page about itself. */
export type Settings = ServerInfo & {
  logins: OfferedLogin[];
  walletConnectId?: string;
  demoWallets?: DemoWallet[];
};

export const SettingsContext = createContext<Settings | undefined>(undefined);

export function useSettings(): Settings {
  return use(SettingsContext) as Settings;
}

/**
 * Returns the chain with this id, or the first chain if no id is given. A chain that is no longer configured
 * gets a placeholder name made from its id.
 */
export function useChain(id?: number): ChainInfo {
  const { chains } = useSettings();
  const chain = chains.find((known) => id === undefined || known.id === id);
  return (
    chain ?? {
      id: id ?? 0,
      name: `Chain ${id}`,
      nativeCurrency: { name: "Ether", symbol: "ETH", decimals: 18 },
    }
  );
}
