import { connectorsForWallets } from "@rainbow-me/rainbowkit";
import { type Chain, createClient, http } from "viem";
import { type Config, createConfig } from "wagmi";
import type { Settings } from "@/components/data/settings.ts";
import { demoConnector } from "@/components/sandbox/demo-connector.ts";
import { embeddedConnector } from "@/components/wallets/embedded-connector.ts";
import { toViemChain } from "@/lib/protocol/chain/to-viem-chain.ts";
import { browserWallet, walletConnectWallet } from "./rainbowkit-wallets.ts";

/** Every chain is reached through this server, so the page talks to no other host. */
export function wagmiConfig({ url, walletConnectId, demoWallets = [], ...settings }: Settings): Config {
  const chains = settings.chains.map((chain) => toViemChain(url, chain)) as [Chain, ...Chain[]];

  const groups = [
    {
      groupName: "Demo wallets",
      wallets: demoWallets.map((wallet, index) => demoConnector(wallet, index, chains)),
    },
    {
      groupName: "No wallet needed",
      wallets: settings.logins.map((login) => embeddedConnector(login, chains)),
    },
    {
      groupName: "Other wallets",
      wallets: [browserWallet, ...(walletConnectId ? [walletConnectWallet(walletConnectId, url)] : [])],
    },
  ].filter(({ wallets }) => wallets.length > 0);

  return createConfig({
    chains,
    // WalletConnect opens a connection as soon as it is set up, which must not happen on the server.
    connectors:
      typeof window === "undefined"
        ? []
        : connectorsForWallets(groups, { appName: "Countersign", projectId: "" }),
    client: ({ chain }) => createClient({ chain, transport: http(), ccipRead: false }),
    ssr: true,
  });
}
