import type { Address, Hex } from "viem";
import { greatest, least } from "../../../protocol/amount.ts";
import {
  BATCHER_ADDRESS,
  type BatchCall,
  encodeBatch,
  executionGas,
} from "../../../protocol/chain/batcher.ts";
import { type GasSchedule, MAX_TRANSACTION_GAS } from "../../../protocol/chain/gas-schedule.ts";
import type { Chain } from "../../chain/chains.ts";
import { maxCostOf, type Unsigned } from "../transactions.ts";
import { type Fees, type Market, openingFees } from "./fees.ts";
import type { NodeLimits } from "./node-limits.ts";
import { type Overhead, quoteOverhead, readSchedule } from "./prices.ts";

/** The limits that a transaction must meet. `spare` is what its sender can spend on it. */
export type Constraints = { market: Market; fees: Fees; limits: NodeLimits; spare: bigint };

/** A transaction that fits, and how many of the calls it carries. */
export type Plan = { unsigned: Omit<Unsigned, "nonce">; calls: number };

/** Why not even one call can be sent. */
export type Obstacle = { cause: "ceiling" | "fee cap" | "funds"; market: Market };

type Call = { to: Address; data?: Hex; value?: bigint };

/** Under the 95,000 bytes that Arbitrum's sequencer takes, and the 128 KiB that other nodes pass on. */
const MAX_BATCH_BYTES = 90_000;
const CALL_HEADER_BYTES = 26;

export function constraintsFor(
  { relaying }: Chain,
  market: Market,
  limits: NodeLimits,
  spare: bigint,
): Constraints {
  return { market, limits, spare, fees: openingFees(market, relaying.feeCeiling) };
}

/** A rollup's L1 cost moves between the quote and the block, so half as much again is allowed. What is unused is not paid. */
export function withMargin({ gas, fee }: Overhead, padding = 1): Overhead {
  return { gas: (gas * BigInt(3 * padding)) / 2n, fee: (fee * 3n) / 2n };
}

/** The most gas for a batch of several calls. A quarter of the node's fee cap is kept for raising its fees. */
function mostBatchGas({ market, fees, limits, spare }: Constraints, extraFee: bigint): bigint {
  const gasFor = (wei: bigint): bigint =>
    fees.maxFeePerGas > 0n ? wei / fees.maxFeePerGas : market.blockGas;
  const feeCap = limits.get("feeCap");
  return least(
    BigInt(MAX_TRANSACTION_GAS),
    market.blockGas,
    limits.get("batchGas") ?? market.blockGas,
    feeCap === undefined ? market.blockGas : gasFor((feeCap * 3n) / 4n),
    gasFor(spare - extraFee),
  );
}

/**
 * How many of these calls are worth simulating, worked out without a request. It is zero only if the sender cannot pay
 * for one.
 */
export function countThatMayFit(calls: BatchCall[], schedule: GasSchedule, room: Constraints): number {
  if (BigInt(executionGas(calls.slice(0, 1), schedule)) * room.market.baseFee > room.spare) return 0;
  let [gasLeft, bytesLeft] = [Number(mostBatchGas(room, 0n)), MAX_BATCH_BYTES];
  const end = calls.findIndex(({ gas, data }) => {
    gasLeft -= gas;
    bytesLeft -= data.length / 2 + CALL_HEADER_BYTES;
    return gasLeft < 0 || bytesLeft < 0;
  });
  return end === -1 ? calls.length : Math.max(end, 1);
}

/**
 * Plans as many of the first calls as fit, with the gas to finish even if each of them burns its whole limit. `padding`
 * multiplies the chain's quote.
 */
export async function fitBatch(
  chain: Chain,
  calls: BatchCall[],
  room: Constraints,
  { padding = 1, leastGas = 0n } = {},
): Promise<Plan | Obstacle> {
  const data = encodeBatch(calls);
  const execution = executionGas(calls, await readSchedule(chain));
  const overhead = withMargin(await quoteOverhead(chain, data, execution), padding);
  const gas = greatest(BigInt(execution) + overhead.gas, leastGas);
  const unsigned = {
    ...room.fees,
    to: BATCHER_ADDRESS,
    data,
    gas,
    extraFee: overhead.fee,
    pricedIn: room.market.block,
  };
  if (calls.length === 1) return fitAlone(unsigned, room);
  if (gas <= mostBatchGas(room, overhead.fee) && maxCostOf(unsigned) <= room.spare)
    return { unsigned, calls: calls.length };

  const count = BigInt(calls.length);
  const fewer = least(
    count - 1n,
    (count * mostBatchGas(room, 0n)) / gas,
    (count * room.spare) / (maxCostOf(unsigned) || 1n),
  );
  return fitBatch(chain, calls.slice(0, Math.max(Number(fewer), 1)), room, { padding });
}

/** Plans a call that has a transaction to itself, and must be given `gas`. */
export async function fitDirect(
  chain: Chain,
  call: Call,
  gas: number,
  room: Constraints,
  padding = 1,
): Promise<Plan | Obstacle> {
  const overhead = withMargin(await quoteOverhead(chain, call.data ?? "0x", gas), padding);
  return fitAlone({ ...call, ...room.fees, gas: BigInt(gas) + overhead.gas, extraFee: overhead.fee }, room);
}

/** A transaction that cannot be split meets the node's fee cap by leaving the base fee less room to rise. */
export function fitAlone(wanted: Plan["unsigned"], { market, limits, spare }: Constraints): Plan | Obstacle {
  const feeCap = limits.get("feeCap");
  const maxFeePerGas = least(
    wanted.maxFeePerGas,
    feeCap === undefined ? wanted.maxFeePerGas : feeCap / wanted.gas,
  );
  if (maxFeePerGas < wanted.maxFeePerGas && maxFeePerGas < market.baseFee)
    return { cause: "fee cap", market };
  const unsigned = {
    ...wanted,
    pricedIn: market.block,
    maxFeePerGas,
    maxPriorityFeePerGas: least(wanted.maxPriorityFeePerGas, maxFeePerGas),
  };
  return maxCostOf(unsigned) > spare ? { cause: "funds", market } : { unsigned, calls: 1 };
}
