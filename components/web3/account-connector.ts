import type { Wallet } from "@rainbow-me/rainbowkit";
import {
  type Chain,
  createWalletClient,
  type EIP1193Provider,
  type Hex,
  http,
  type LocalAccount,
  numberToHex,
  type RpcTransactionRequest,
} from "viem";
import { injected } from "wagmi";
import { AppError } from "@/lib/protocol/errors.ts";
import { broadcast } from "@/lib/sdk/transactions/broadcast.ts";
import { readerOf } from "@/lib/sdk/transactions/reader.ts";
import { toRainbowKitWallet } from "./rainbowkit-wallets.ts";
import { walletIcon } from "./wallet-icon.ts";

/** Where a connector gets its account. */
type AccountSource = { current(): LocalAccount | undefined; connect(): unknown; disconnect(): void };

type Chains = readonly [Chain, ...Chain[]];

/**
 * Makes a viem account an entry of the connect dialog, so that pages treat it like a browser extension's
 * wallet.
 */
export function accountConnector(
  { id, name, colour }: { id: string; name: string; colour: string },
  chains: Chains,
  source: AccountSource,
): () => Wallet {
  const provider = providerOf(source, chains);
  return toRainbowKitWallet(
    { id, name, ...walletIcon(name, colour) },
    injected({ target: { id, name, provider: () => provider } }),
  );
}

function providerOf(source: AccountSource, chains: Chains): EIP1193Provider {
  const listeners = new Set<(chainId: Hex) => void>();
  let chain = chains[0];

  function account(): LocalAccount {
    const current = source.current();
    if (!current)
      throw new AppError("unauthorized", "The wallet's login has ended. Sign out, and sign in again.");
    return current;
  }

  async function request({ method, params = [] }: { method: string; params?: unknown[] }): Promise<unknown> {
    const client = createWalletClient({ chain, transport: http() });
    switch (method) {
      case "eth_accounts":
        return source.current() ? [account().address] : [];
      case "eth_requestAccounts":
        if (!source.current()) await source.connect();
        return [account().address];
      case "wallet_requestPermissions":
        return [];
      case "wallet_revokePermissions":
        return source.disconnect();
      case "eth_chainId":
        return numberToHex(chain.id);
      case "wallet_switchEthereumChain":
        chain = chains.find(({ id }) => id === Number((params[0] as { chainId: Hex }).chainId)) ?? chain;
        for (const listener of listeners) listener(numberToHex(chain.id));
        return null;
      case "personal_sign":
        return account().signMessage({ message: { raw: params[0] as Hex } });
      case "eth_signTypedData_v4":
        return account().signTypedData(JSON.parse(String(params[1])));
      case "eth_sendTransaction": {
        const { to, data, value, gas } = params[0] as RpcTransactionRequest;
        const wallet = createWalletClient({ account: account(), chain, transport: http() });
        const unsent = { to, data, value: BigInt(value ?? 0), gas: gas && BigInt(gas) };
        return broadcast(wallet, readerOf(wallet), chain.id, unsent);
      }
      case "wallet_watchAsset":
        throw new AppError(
          "invalid_request",
          "This wallet keeps no list of tokens. A wallet app would add it now.",
        );
      default:
        return client.transport.request({ method, params });
    }
  }

  return {
    request,
    on: (event: string, listener: (chainId: Hex) => void) =>
      event === "chainChanged" && listeners.add(listener),
    removeListener: (_event: string, listener: (chainId: Hex) => void) => listeners.delete(listener),
  } as EIP1193Provider;
}
