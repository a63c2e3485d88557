import type { Wallet } from "@rainbow-me/rainbowkit";
import {
  type Chain,
  createWalletClient,
  type EIP1193Provider,
  type Hex,
  http,
  numberToHex,
  type RpcTransactionRequest,
} from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { injected } from "wagmi";
import type { DemoWallet } from "@/components/data/settings.ts";
import { walletIcon } from "@/components/wallet/wallet-icon.ts";
import { asWallet } from "@/components/wallet/wallets.ts";
import { AppError } from "@/lib/protocol/errors.ts";

const CONNECTED_KEY = "countersign.demoWallet";
const COLOURS = ["#3b4bd8", "#11683f", "#a3570b"];

/** A wallet that lives in the page and signs whatever the page asks. Its key is good on the sandbox alone. */
export function demoConnector(
  { name, privateKey }: DemoWallet,
  index: number,
  chains: readonly [Chain, ...Chain[]],
): () => Wallet {
  const id = `demo-${name}`;
  const provider = demoProvider(privateKey, chains);
  const icon = walletIcon(name.charAt(0).toUpperCase(), COLOURS[index] ?? "#586174");
  return asWallet({ id, name, ...icon }, injected({ target: { id, name, provider: () => provider } }));
}

function demoProvider(privateKey: Hex, chains: readonly [Chain, ...Chain[]]): EIP1193Provider {
  const account = privateKeyToAccount(privateKey);
  const listeners = new Set<(chainId: Hex) => void>();
  let chain = chains[0];

  async function request({ method, params = [] }: { method: string; params?: unknown[] }): Promise<unknown> {
    const client = createWalletClient({ account, chain, transport: http() });
    switch (method) {
      case "eth_accounts":
        return localStorage.getItem(CONNECTED_KEY) === account.address ? [account.address] : [];
      case "eth_requestAccounts":
        localStorage.setItem(CONNECTED_KEY, account.address);
        return [account.address];
      case "wallet_requestPermissions":
        return [];
      case "wallet_revokePermissions":
        return localStorage.removeItem(CONNECTED_KEY);
      case "eth_chainId":
        return numberToHex(chain.id);
      case "wallet_switchEthereumChain":
        chain = chains.find(({ id }) => id === Number((params[0] as { chainId: Hex }).chainId)) ?? chain;
        for (const listener of listeners) listener(numberToHex(chain.id));
        return null;
      case "personal_sign":
        return account.signMessage({ message: { raw: params[0] as Hex } });
      case "eth_signTypedData_v4":
        return account.signTypedData(JSON.parse(String(params[1])));
      case "eth_sendTransaction": {
        const { to, data, value } = params[0] as RpcTransactionRequest;
        return client.sendTransaction({ to, data, value: BigInt(value ?? 0) });
      }
      case "wallet_watchAsset":
        throw new AppError(
          "invalid_request",
          "A demo wallet keeps no list of tokens. A real wallet would add it now.",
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
