import { type Address, formatEther, parseEther, type TransactionReceipt } from "viem";
import { parseAmount } from "../../protocol/amount.ts";
import { requireValid } from "../../protocol/api/core/require-valid.ts";
import type { Hub, TotemDetail } from "../../protocol/api/totems.ts";
import { AppError } from "../../protocol/errors.ts";
import {
  type Allocation,
  type ModChoice,
  type TotemDetails,
  totemDetails,
} from "../../protocol/totems/totem-plan.ts";
import type { Requester } from "../requester.ts";
import { type Amount, toDecimal } from "../to-decimal.ts";
import { type BoundContract, bindContract, type ContractOptions } from "../transactions/bound-contract.ts";
import { type Call, readerOf } from "../transactions/send-call.ts";
import { checkAction } from "./check-action.ts";
import { type Listing, listingCalls } from "./listing-calls.ts";
import { assertModsSetUp, createTotemCalls, hubCall, quoteTotem, type TotemUnit } from "./totem-calls.ts";

export type NewTotem = TotemDetails & {
  allocations?: Allocation[];
  mods?: (ModChoice & { address: Address })[];
  referrer?: Address;
  /** The most to pay in fees, licences and setup, in the chain's own coin. Sellers can change their prices. */
  maxCost?: Amount;
};

export type Totems = {
  /**
   * Checks every required action, then creates the totem and its totem relay (its ERC-20 address), and sets up its
   * mods.
   * @example const { relay } = await totems.create({ ticker: "GOLD", name: "Gold", decimals: 6, mods: [{ address: mining, unlimited: true, answers: [{ 1: "5" }] }] });
   */
  create(totem: NewTotem): Promise<TotemDetail>;
  /** @example await totems.transfer("GOLD", { to, amount: "2.5", memo: "Thanks" }); */
  transfer(
    ticker: string,
    terms: { to: Address; amount: Amount; memo?: string },
  ): Promise<TransactionReceipt>;
  /**
   * `payment` is in the chain's own coin, and goes to the mod.
   * @example await totems.mint("GOLD", { mod: mining });
   */
  mint(
    ticker: string,
    terms: { mod: Address; amount?: Amount; memo?: string; payment?: Amount },
  ): Promise<TransactionReceipt>;
  /** @example await totems.burn("GOLD", { amount: 1 }); */
  burn(ticker: string, terms: { amount: Amount; memo?: string }): Promise<TransactionReceipt>;
  /**
   * Lists a mod whose seller is the wallet, or updates its listing.
   * @example await totems.publish({ address, name: "Toll", summary: "Limits each transfer.", hooks: ["transfer"] });
   */
  publish(listing: Listing): Promise<TransactionReceipt>;
};

export function totems(request: Requester, options: ContractOptions): Totems {
  const query = { chainId: options.chainId };
  const readTotem = (ticker: string): Promise<TotemDetail> =>
    request("GET /api/v1/totems/:ticker", { params: { ticker }, query });

  async function openHub(): Promise<{ hub: Hub; contract: BoundContract }> {
    const { hub } = await request("GET /api/v1/totem-hub", { query });
    if (!hub)
      throw new AppError(
        "not_found",
        "This chain has no Totems hub. An operator can deploy one from the Totems page.",
      );
    return {
      hub,
      contract: bindContract(request, hub.addresses.totems, { ...options, chainId: hub.chainId }),
    };
  }

  async function sendHubCall(
    ticker: string,
    amount: Amount,
    toCall: (hub: Hub, totem: TotemUnit, holder: Address, value: bigint) => Call,
  ): Promise<TransactionReceipt> {
    const [{ hub, contract }, totem] = await Promise.all([openHub(), readTotem(ticker)]);
    const value = parseAmount(toDecimal(amount), { symbol: totem.ticker, decimals: totem.decimals });
    return contract.sendOne(({ account }) => [toCall(hub, totem, account.address, value)]);
  }

  return {
    async create({ allocations = [], mods = [], referrer, maxCost, ...details }) {
      const { hub, contract } = await openHub();
      const listed = mods.map(async ({ address, ...choice }) => ({
        ...choice,
        mod: await request("GET /api/v1/mods/:address", { params: { address }, query }),
      }));
      const plan = {
        ...requireValid(totemDetails.safeParse(details)),
        allocations,
        referrer,
        mods: await Promise.all(listed),
      };
      const wallet = await contract.connect();
      const reader = readerOf(wallet);
      await contract.send(async () => {
        for (const { mod, answers } of plan.mods) {
          for (const [index, action] of mod.actions.entries()) {
            const check = await checkAction(reader, {
              mod: mod.address,
              action,
              answers: answers?.[index] ?? {},
              decimals: plan.decimals,
              account: wallet.account.address,
            });
            if (!check.valid) throw new AppError("invalid_request", `${mod.name}: ${check.reason}`);
          }
        }
        const quote = await quoteTotem(reader, hub, plan);
        const cost = quote.create + quote.actions;
        if (maxCost !== undefined && cost > parseEther(toDecimal(maxCost))) {
          throw new AppError("invalid_request", `It would cost ${formatEther(cost)}, which is over maxCost.`);
        }
        return createTotemCalls(hub, plan, quote);
      });
      await assertModsSetUp(
        reader,
        plan.ticker,
        plan.mods.map(({ mod }) => mod),
      );
      return readTotem(plan.ticker);
    },
    transfer: (ticker, { to, amount, memo = "" }) =>
      sendHubCall(ticker, amount, (hub, totem, from, value) =>
        hubCall(hub, totem, "transfer", [totem.ticker, from, to, value, memo]),
      ),
    mint: (ticker, { mod, amount = 0, memo = "", payment = 0 }) =>
      sendHubCall(ticker, amount, (hub, totem, minter, value) => ({
        ...hubCall(hub, totem, "mint", [mod, minter, totem.ticker, value, memo]),
        value: parseEther(toDecimal(payment)),
      })),
    burn: (ticker, { amount, memo = "" }) =>
      sendHubCall(ticker, amount, (hub, totem, owner, value) =>
        hubCall(hub, totem, "burn", [totem.ticker, owner, value, memo]),
      ),
    async publish(listing) {
      const { hub, contract } = await openHub();
      return contract.sendOne((wallet) =>
        listingCalls(readerOf(wallet), hub, wallet.account.address, listing),
      );
    },
  };
}
