import type { Wallet } from "@rainbow-me/rainbowkit";
import { type CreateConnectorFn, createConnector, injected } from "wagmi";
import { walletConnect } from "wagmi/connectors/walletConnect";
import { walletIcon } from "./wallet-icon.ts";

/** Makes a wagmi connector an entry of RainbowKit's connect dialog. */
export function toRainbowKitWallet(
  appearance: Omit<Wallet, "createConnector">,
  connector: CreateConnectorFn,
): () => Wallet {
  return () => ({
    ...appearance,
    createConnector: (details) => createConnector((config) => ({ ...connector(config), ...details })),
  });
}

/**
 * Browser extensions announce themselves and need no entry. This entry is for the browser inside a phone's
 * wallet app.
 */
export const browserWallet = toRainbowKitWallet(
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
  const unchangedUri = { getUri: (uri: string) => uri };
  return toRainbowKitWallet(
    {
      id: "walletConnectQr",
      name: "WalletConnect",
      ...walletIcon("W", "#1d6fd8"),
      qrCode: unchangedUri,
      mobile: unchangedUri,
    },
    walletConnect({ projectId, metadata, showQrModal: false, telemetryEnabled: false }),
  );
}
