import { type Address, erc20Abi, zeroAddress } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import type { Platform } from "../../platform/platform.ts";
import { NATIVE_CURRENCY } from "../../protocol/address.ts";
import { describeAmount, formatAmount, greatest, isBelow } from "../../protocol/amount.ts";
import { AppError } from "../../protocol/errors.ts";
import { bridges } from "../bridge/schema.ts";
import type { LoadedCampaign } from "./load-campaign.ts";

// A voucher holds its share of the budget until it expires. If empty wallets could have one, they could hold a whole
// sale for nothing.

function balanceOf({ client }: Chain, asset: Address, wallet: Address): Promise<bigint> {
  return asset === zeroAddress
    ? client.getBalance({ address: wallet })
    : client.readContract({ address: asset, abi: erc20Abi, functionName: "balanceOf", args: [wallet] });
}

/**
 * The most that a wallet can pay, in base units of the campaign's currency. The bridge's other chain is asked only if
 * the wallet has less than `price` on this one.
 */
export async function readBuyerFunds(
  { chains, db }: Platform,
  { chainId, currency, currencyDecimals: decimals }: LoadedCampaign,
  wallet: Address,
  price: bigint,
): Promise<bigint> {
  const asset = currency === NATIVE_CURRENCY ? zeroAddress : currency;
  const here = await balanceOf(chains.get(chainId), asset, wallet);
  const [bridge] = here < price ? await db.select().from(bridges) : [];
  if (!bridge?.sides.some((side) => side.chainId === chainId)) return here;

  const [home, across] = bridge.sides[0].chainId === chainId ? ([0, 1] as const) : ([1, 0] as const);
  const pair = bridge.assets.find(({ units }) => units[home].address === asset);
  if (!pair || isBelow(formatAmount(price, { decimals }), pair.minimum)) return here;
  const unit = pair.units[across];
  const there = await balanceOf(chains.get(bridge.sides[across].chainId), unit.address, wallet);
  return greatest(here, (there * 10n ** BigInt(decimals)) / 10n ** BigInt(unit.decimals));
}

export function assertCanPay(campaign: LoadedCampaign, funds: bigint, price: bigint): void {
  if (funds >= price) return;
  const currency = { symbol: campaign.currencySymbol, decimals: campaign.currencyDecimals };
  throw new AppError(
    "insufficient_balance",
    `This costs ${describeAmount(price, currency)}, and this wallet has ${describeAmount(funds, currency)}. Add funds, or ask for less.`,
  );
}
