import { concat, type Hex, keccak256, numberToHex, pad, slice } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { readMarket } from "../../platform/relayer/gas/fees.ts";
import { readSchedule, typicalOverhead } from "../../platform/relayer/gas/prices.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { RelayPrices } from "../../protocol/api/relays.ts";
import { mintGas } from "../../protocol/chain/gas-schedule.ts";

/** A mint's calldata is about this many words, and a third of each is not zero. */
const MINT_WORDS = 15;
const MINTS_IN_SAMPLE = 10;

function sampleOf(mints: number): Hex {
  const word = (index: number): Hex => pad(slice(keccak256(numberToHex(index)), 0, 11));
  return concat(Array.from({ length: mints * MINT_WORDS }, (_, index) => word(index)));
}

/** For the pages' estimates. They lean high in a batch, where a quote has the calldata at its floor price. */
export async function estimatePrices(chain: Chain): Promise<RelayPrices> {
  const [schedule, market] = await Promise.all([readSchedule(chain), readMarket(chain)]);
  const gas = mintGas(schedule);
  const [one, many] = await Promise.all([
    typicalOverhead(chain, sampleOf(1), gas.alone),
    typicalOverhead(chain, sampleOf(1 + MINTS_IN_SAMPLE), gas.alone),
  ]);
  const gasPrice = market.baseFee + market.tip;
  const priced = (used: bigint, fee: bigint): RelayPrices["alone"] => ({
    gas: Number(used),
    cost: formatAmount(used * gasPrice + fee, chain.nativeCurrency),
  });
  const each = (more: bigint): bigint => (more > 0n ? more / BigInt(MINTS_IN_SAMPLE) : 0n);
  return {
    chainId: chain.id,
    gasPrice: formatAmount(gasPrice, chain.nativeCurrency),
    alone: priced(BigInt(gas.alone) + one.gas, one.fee),
    batched: priced(BigInt(gas.batched) + each(many.gas - one.gas), each(many.fee - one.fee)),
  };
}
