import type { Wallet } from "@rainbow-me/rainbowkit";
import type { Chain } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import type { DemoWallet } from "@/components/data/settings.ts";
import { accountConnector } from "@/components/web3/account-connector.ts";

const CONNECTED_KEY = "countersign.demoWallet";
const COLOURS = ["#3b4bd8", "#11683f", "#a3570b"];

/**
 * A wallet that lives in the page and signs whatever the page asks. Its key is meant only for the sandbox.
 */
export function demoConnector(
  { name, privateKey }: DemoWallet,
  index: number,
  chains: readonly [Chain, ...Chain[]],
): () => Wallet {
  const account = privateKeyToAccount(privateKey);
  return accountConnector({ id: `demo-${name}`, name, colour: COLOURS[index] ?? "#586174" }, chains, {
    current: () => (localStorage.getItem(CONNECTED_KEY) === account.address ? account : undefined),
    connect: () => localStorage.setItem(CONNECTED_KEY, account.address),
    disconnect: () => localStorage.removeItem(CONNECTED_KEY),
  });
}
