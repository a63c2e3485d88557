import type { Address, TransactionReceipt } from "viem";
import type { Unit } from "../../protocol/amount.ts";
import type {
  Coordinator,
  Payment,
  Subscription,
  SubscriptionDetail,
} from "../../protocol/api/randomness.ts";
import { AppError } from "../../protocol/errors.ts";
import type { Requester } from "../requester.ts";
import { type Amount, toDecimal } from "../to-decimal.ts";
import { bindContract, type ContractOptions } from "../transactions/bound-contract.ts";
import { type Call, readerOf, type Wallet } from "../transactions/send-call.ts";
import {
  cancelSubscriptionCall,
  createSubscriptionCall,
  fundSubscriptionCall,
  requireCreatedSubscription,
} from "./subscription-calls.ts";

/** Chainlink's ids have 77 digits, so a number cannot hold one. */
type SubscriptionId = bigint | string;

export type RandomnessClient = {
  /** The chain's coordinator, with what a subscription must hold for a fair batch's draw. */
  coordinator(): Promise<Coordinator>;
  /** Creates a subscription that the wallet owns, and gives its id. */
  create(): Promise<bigint>;
  /** Reads any subscription, with what its waiting requests need. */
  get(id: SubscriptionId): Promise<SubscriptionDetail>;
  /** Has the server list a subscription for its owner, such as an older one from Chainlink's site. */
  add(id: SubscriptionId): Promise<Subscription>;
  /**
   * Funds a subscription in the chain's coin, or in LINK.
   * @example await randomness.fund(id, "60", { payment: "link" });
   */
  fund(id: SubscriptionId, amount: Amount, options?: { payment?: Payment }): Promise<TransactionReceipt>;
  /** Ends a Chainlink subscription, and sends its balances to the wallet or to `to`. */
  cancel(id: SubscriptionId, options?: { to?: Address }): Promise<TransactionReceipt>;
};

/** A coordinator counts the chain's coin in wei. */
const COIN: Unit = { symbol: "The chain's coin", decimals: 18 };

export function randomnessClient(request: Requester, options: ContractOptions): RandomnessClient {
  const query = { chainId: options.chainId };

  async function readCoordinator(): Promise<Coordinator> {
    const { coordinator } = await request("GET /api/v1/randomness", { query });
    if (coordinator) return coordinator;
    throw new AppError("not_found", "This chain has no VRF coordinator. An operator can name one.");
  }

  async function send(
    plan: (wallet: Wallet, coordinator: Coordinator) => Call | Promise<Call>,
  ): Promise<TransactionReceipt> {
    const coordinator = await readCoordinator();
    const bound = bindContract(request, coordinator.address, { ...options, chainId: coordinator.chainId });
    return bound.sendOne(async (wallet) => [await plan(wallet, coordinator)]);
  }

  return {
    coordinator: readCoordinator,

    async create() {
      const coordinator = await readCoordinator();
      const receipt = await send(() => createSubscriptionCall(coordinator));
      return requireCreatedSubscription(receipt, coordinator, options.wallet?.account.address as Address);
    },

    get: (id) => request("GET /api/v1/randomness/subscriptions/:id", { params: { id: String(id) }, query }),

    add: (id) => request("PUT /api/v1/randomness/subscriptions/:id", { params: { id: String(id) }, query }),

    fund: (id, amount, { payment = "coin" } = {}) =>
      send((wallet, coordinator) =>
        fundSubscriptionCall(
          readerOf(wallet),
          { coordinator, id: BigInt(id) },
          { payer: wallet.account.address, amount: toDecimal(amount), payment, coin: COIN },
        ),
      ),

    cancel: (id, { to } = {}) =>
      send((wallet, coordinator) =>
        cancelSubscriptionCall(
          readerOf(wallet),
          { coordinator, id: BigInt(id) },
          to ?? wallet.account.address,
        ),
      ),
  };
}
