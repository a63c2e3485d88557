import type { Wallet } from "@rainbow-me/rainbowkit";
import { toast } from "sonner";
import type { Chain } from "viem";
import { request } from "@/components/data/api.ts";
import { readStored, writeStored } from "@/components/ui/use-stored.ts";
import { accountConnector } from "@/components/web3/account-connector.ts";
import type { AuthResult, OfferedLogin, Strategy } from "@/lib/protocol/api/wallets.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import { type Requester, requester } from "@/lib/sdk/requester.ts";
import { embeddedAccount } from "@/lib/sdk/wallets/embedded-wallet.ts";
import { askConsent } from "./consent.ts";
import { openLogin } from "./open-login.ts";

export const connectorIdOf = (strategy: Strategy): string => `embedded-${strategy}`;

const keyOf = (strategy: Strategy): string => `countersign.${connectorIdOf(strategy)}`;

function loginOf(strategy: Strategy): AuthResult | undefined {
  const login = readStored<AuthResult>(keyOf(strategy));
  return login && Date.parse(login.expiresAt) > Date.now() ? login : undefined;
}

/**
 * Calls the API as the embedded wallet that this browser is logged in to. If the server has ended the login,
 * it is removed from localStorage.
 */
export function embeddedRequester(strategy: Strategy): Requester {
  return (route, parts) =>
    requester({ url: "", apiKey: loginOf(strategy)?.token })(route, parts).catch((error: unknown) => {
      if (error instanceof AppError && error.code === "unauthorized") writeStored(keyOf(strategy), undefined);
      throw error;
    });
}

export function embeddedConnector(login: OfferedLogin, chains: readonly [Chain, ...Chain[]]): () => Wallet {
  const { strategy, name } = login;
  const chainOf = (id = chains[0].id): Chain | undefined => chains.find((chain) => chain.id === id);
  return accountConnector({ id: connectorIdOf(strategy), name, colour: "#6d3bd8" }, chains, {
    current() {
      const address = loginOf(strategy)?.address;
      return (
        address &&
        embeddedAccount(embeddedRequester(strategy), address, chainOf, (consent) =>
          askConsent({ ...consent, title: "Confirm with your wallet", action: "Confirm" }),
        )
      );
    },
    async connect() {
      try {
        writeStored(
          keyOf(strategy),
          await request("POST /api/v1/wallet/login", { body: await openLogin(login) }),
        );
      } catch (error) {
        toast.error((error as Error).message);
        throw error;
      }
    },
    disconnect() {
      void embeddedRequester(strategy)("DELETE /api/v1/wallet/login").catch(() => {});
      writeStored(keyOf(strategy), undefined);
    },
  });
}
