import {
  type Address,
  encodeFunctionData,
  type Hex,
  maxUint32,
  maxUint40,
  parseAbi,
  parseGwei,
  serializeTransaction,
} from "viem";
import { greatest } from "../../../protocol/amount.ts";
import { BATCHER_ADDRESS } from "../../../protocol/chain/batcher.ts";
import { type GasSchedule, readGasSchedule } from "../../../protocol/chain/gas-schedule.ts";
import { chainCache } from "../../chain/chain-cache.ts";
import type { Chain } from "../../chain/chains.ts";
import { ifSupported } from "../../chain/failures.ts";
import { type Market, openingFees } from "./fees.ts";

/** What a transaction costs before its first instruction runs. */
export type Overhead = {
  /** The base cost, the calldata or its floor, and on Arbitrum the gas for posting it on Ethereum. */
  gas: bigint;
  /** In wei: on the OP Stack, the L1 fee and the operator's fee. */
  fee: bigint;
};

/** What a budget holds for a relay until its receipt is known. The cost is in wei. */
export type Reservation = { gasReserved: number; costReserved: bigint };

type PriceCache = {
  at: number;
  schedule?: GasSchedule;
  lacksOracle?: boolean;
  lacksOperatorFee?: boolean;
  /** The newest quote for each length of data. */
  quotes: Map<number, { data: Hex; at: number; overhead: Overhead }>;
};

/** Only a fork changes a gas schedule. It is also read again whenever a call runs out of gas. */
const SCHEDULE_MS = 24 * 3_600_000;
/** How long an exact quote is kept, so that a relay which is sent as soon as it is admitted is quoted once. */
const EXACT_MS = 2_000;
const TYPICAL_MS = 30_000;

/** An account without code, so that an estimate for a call to it is the overhead alone. */
const NO_CODE: Address = "0x000000000000000000000000000000000000dEaD";
const GAS_PRICE_ORACLE: Address = "0x420000000000000000000000000000000000000F";
const oracleAbi = parseAbi([
  "function getL1Fee(bytes) view returns (uint256)",
  "function getOperatorFee(uint256) view returns (uint256)",
]);

const caches = chainCache<PriceCache>("prices");

function cacheOf(chain: Chain): PriceCache {
  const old = caches.get(chain);
  const cache = old && Date.now() - old.at < SCHEDULE_MS ? old : { at: Date.now(), quotes: new Map() };
  caches.set(chain, cache);
  return cache;
}

/** Call this when the chain has charged more than it quoted. */
export function forgetPrices(chain: Chain): void {
  caches.delete(chain);
}

export async function readSchedule(chain: Chain): Promise<GasSchedule> {
  const cache = cacheOf(chain);
  cache.schedule ??= await readGasSchedule(chain.client);
  return cache.schedule;
}

/** Quotes a transaction with this data that is about to be signed, and whose code may use `executionGas`. */
export async function quoteOverhead(chain: Chain, data: Hex, executionGas: number): Promise<Overhead> {
  const { quotes } = cacheOf(chain);
  const last = quotes.get(data.length);
  if (last?.data === data && Date.now() - last.at < EXACT_MS) return last.overhead;

  const [gas, fee] = await Promise.all([
    chain.client.request({ method: "eth_estimateGas", params: [{ to: NO_CODE, data }] }),
    readRollupFee(chain, data, executionGas),
  ]);
  const overhead = { gas: BigInt(gas), fee };
  for (const [length, { at }] of quotes) if (Date.now() - at >= TYPICAL_MS) quotes.delete(length);
  quotes.set(data.length, { data, at: Date.now(), overhead });
  return overhead;
}

/** The same for budgets and estimates, where a recent quote for data of the same length will do. */
export async function typicalOverhead(chain: Chain, data: Hex, executionGas: number): Promise<Overhead> {
  const last = cacheOf(chain).quotes.get(data.length);
  return last && Date.now() - last.at < TYPICAL_MS ? last.overhead : quoteOverhead(chain, data, executionGas);
}

/** Gives nothing if the chain has no gas price oracle, or the oracle no such function. */
async function askOracle({ client }: Chain, data: Hex): Promise<bigint | undefined> {
  const reply = await ifSupported(
    client.request({ method: "eth_call", params: [{ to: GAS_PRICE_ORACLE, data }, "latest"] }),
  );
  return reply?.length === 66 ? BigInt(reply) : undefined;
}

export async function readRollupFee(chain: Chain, data: Hex, gas: number): Promise<bigint> {
  const cache = cacheOf(chain);
  if (cache.lacksOracle) return 0n;
  // The oracle prices a transaction by its size, so the fields that are not known yet are given long values.
  const unsigned = serializeTransaction({
    chainId: chain.id,
    to: BATCHER_ADDRESS,
    data,
    nonce: 0xffffff,
    gas: maxUint32,
    maxFeePerGas: maxUint40,
    maxPriorityFeePerGas: maxUint32,
  });
  const l1Fee = await askOracle(
    chain,
    encodeFunctionData({ abi: oracleAbi, functionName: "getL1Fee", args: [unsigned] }),
  );
  cache.lacksOracle = l1Fee === undefined;
  if (l1Fee === undefined || cache.lacksOperatorFee) return l1Fee ?? 0n;

  const operatorFee = await askOracle(
    chain,
    encodeFunctionData({ abi: oracleAbi, functionName: "getOperatorFee", args: [BigInt(gas)] }),
  );
  cache.lacksOperatorFee = !operatorFee;
  return l1Fee + (operatorFee ?? 0n);
}

/** Where gas is next to free, a fee would otherwise count as a whole day's budget. */
const LEAST_CONVERSION_PRICE = parseGwei("0.001");

/** A rollup's fee as the gas that it would have bought, so that a budget in gas bounds it too. */
export function feeAsGas(fee: bigint, gasPrice: bigint): number {
  return Number(fee / greatest(gasPrice, LEAST_CONVERSION_PRICE));
}

/** The most that the columns for a relay's gas hold, with room to add its tries up. */
export const MOST_COUNTED_GAS = 500_000_000;

export function reservationFor(
  { relaying }: Chain,
  executionGas: number,
  overhead: Overhead,
  market: Market,
): Reservation {
  const gas = BigInt(executionGas) + overhead.gas;
  return {
    gasReserved: Math.min(
      Number(gas) + feeAsGas(overhead.fee, market.baseFee + market.tip),
      MOST_COUNTED_GAS,
    ),
    costReserved: gas * openingFees(market, relaying.feeCeiling).maxFeePerGas + overhead.fee,
  };
}
