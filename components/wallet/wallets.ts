import type { Wallet } from "@rainbow-me/rainbowkit";
import { type CreateConnectorFn, createConnector, injected } from "wagmi";
import { walletConnect } from "wagmi/connectors/walletConnect";
import { walletIcon } from "./wallet-icon.ts";

/** Any wagmi connector, as an entry of the connect dialog. */
export function asWallet(look: Omit<Wallet, "createConnector">, connector: CreateConnectorFn): () => Wallet {
  return () => ({
    ...look,
    createConnector: (details) => createConnector((config) => ({ ...connector(config), ...details })),
  });
}

/** Extensions announce themselves and need no entry. This one is for a phone wallet's own browser. */
export const browserWallet = asWallet(
  {
    id: "browser",
    name: "Browser wallet",
    ...walletIcon("B", "#586174"),
    hidden: () => typeof window === "undefined" || !("ethereum" in window),
  },
  injected(),
);

/** RainbowKit draws the QR code. Under the id `walletConnect` it would load WalletConnect's own dialog too. */
export function walletConnectWallet(projectId: string, url: string): () => Wallet {
  const metadata = {
    name: "Countersign",
    description: "Sign in and claim tokens",
    url,
    icons: [`${url}/icon.svg`],
  };
  const asIs = { getUri: (uri: string) => uri };
  return asWallet(
    {
      id: "walletConnectQr",
      name: "WalletConnect",
      ...walletIcon("W", "#1d6fd8"),
      qrCode: asIs,
      mobile: asIs,
    },
    walletConnect({ projectId, metadata, showQrModal: false, telemetryEnabled: false }),
  );
}
