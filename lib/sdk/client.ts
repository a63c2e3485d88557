import type { Address, LocalAccount } from "viem";
import type { MintPayload } from "../protocol/vouchers/mint-request.ts";
import { type BridgeClient, bridgeClient } from "./bridge/bridge.ts";
import { type DropClient, dropClient } from "./drops/drops.ts";
import { type CoreClient, coreClient } from "./modules/cores.ts";
import { type RandomnessClient, randomnessClient } from "./randomness/randomness.ts";
import { type Relays, relays } from "./relays.ts";
import { type Connection, type Requester, requester } from "./requester.ts";
import { type AuthorizedTransfers, authorizedTransfers } from "./tokens/authorized-transfers.ts";
import { type Wrapper, wrapping } from "./tokens/wrapping.ts";
import { type Totems, totems } from "./totems/totems.ts";
import { bindContract, type ContractOptions } from "./transactions/bound-contract.ts";
import { type SignatureMinting, signatureMinting } from "./vouchers/signature-minting.ts";
import { type EmbeddedOptions, type EmbeddedWallet, embeddedWallet } from "./wallets/embedded-wallet.ts";
import { vaultAccount } from "./wallets/remote-account.ts";

export type Contract = {
  address: Address;
  erc20: { signature: SignatureMinting; authorization: AuthorizedTransfers; wrapper: Wrapper };
};

export type Countersign = {
  /**
   * Calls any route of the HTTP API, with types.
   * @example await countersign.request("GET /api/v1/vouchers", { query: { status: "redeemed" } });
   */
  request: Requester;
  /**
   * The client for one ERC-20 token.
   * @example const { signature, authorization } = countersign.contract(token, { wallet }).erc20;
   */
  contract(address: Address, options?: ContractOptions): Contract;
  /**
   * An NFT drop or an edition that the server follows.
   * @example await countersign.drop(address, { wallet }).claim(1);
   */
  drop(address: Address, options?: ContractOptions): DropClient;
  /**
   * The client that manages a modular contract's modules.
   * @example await countersign.core(address, { wallet }).install("vouchers");
   */
  core(address: Address, options?: ContractOptions): CoreClient;
  /** @example await countersign.bridge({ wallet }).send({ to, amount: "0.5" }); */
  bridge(options?: Pick<ContractOptions, "wallet" | "timeout">): BridgeClient;
  /**
   * The subscriptions on the chain's VRF coordinator.
   * @example await countersign.randomness({ wallet }).fund(id, "0.5");
   */
  randomness(options?: ContractOptions): RandomnessClient;
  /** The server's relayer, which needs no key for a sponsored token. */
  relays: Relays;
  /**
   * The chain's Totems hub and market.
   * @example await countersign.totems({ wallet }).transfer("GOLD", { to, amount: 5 });
   */
  totems(options?: ContractOptions): Totems;
  /**
   * A vault key as a viem account. `chainId` goes with each message that it signs, for a policy that asks for one.
   * @example const wallet = createWalletClient({ account: countersign.vaultAccount(address), transport: http(rpc) });
   */
  vaultAccount(address: Address, options?: { chainId?: number }): LocalAccount;
  /**
   * The wallet of a user who logs in some other way. It needs no API key.
   * @example await countersign.embeddedWallet().connect({ strategy: "auth_endpoint", payload });
   */
  embeddedWallet(options?: EmbeddedOptions): EmbeddedWallet;
};

/** @example const countersign = createCountersign({ url: "http://127.0.0.1:3000", apiKey }); */
export function createCountersign(connection: Connection): Countersign {
  const request = requester(connection);
  return {
    request,
    relays: relays(request),
    drop: (address, options = {}) => dropClient(request, address, options),
    core: (address, options = {}) => coreClient(request, address, options),
    bridge: (options) => bridgeClient(request, options?.wallet, options?.timeout),
    randomness: (options = {}) => randomnessClient(request, options),
    totems: (options = {}) => totems(request, options),
    vaultAccount: (address, options) => vaultAccount(request, address, options?.chainId),
    embeddedWallet: (options = {}) => embeddedWallet(connection.url, options),
    contract(address, options = {}) {
      const bound = bindContract(request, address, options);
      const erc20 = {
        signature: signatureMinting<MintPayload>(
          request,
          { chainId: options.chainId, contract: address },
          bound,
        ),
        authorization: authorizedTransfers(address, bound, options.wallet),
        wrapper: wrapping(address, bound),
      };
      return { address, erc20 };
    },
  };
}
