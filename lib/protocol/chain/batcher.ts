import {
  type Address,
  decodeAbiParameters,
  decodeFunctionData,
  decodeFunctionResult,
  getAbiItem,
  type Hex,
  toEventSelector,
  toFunctionSelector,
} from "viem";
import { batcherAbi } from "../generated/batcher.abi.ts";
import { batcherBytecode } from "../generated/batcher.bytecode.ts";
import { create2 } from "./create2.ts";
import { type GasSchedule, PRAGUE } from "./gas-schedule.ts";

/** `gas` is what the target itself gets, without any cost of the transaction around it. */
export type BatchCall = { to: Address; data: Hex; gas: number };
export type CallOutcome = { ok: boolean; gasUsed: number; revertData: Hex };
type RawLog = { address: string; topics: Hex[]; data: Hex };

export const { address: BATCHER_ADDRESS, call: batcherDeployment } = create2(batcherBytecode);

const RUN = toFunctionSelector(getAbiItem({ abi: batcherAbi, name: "run" }));
const SIMULATE = toFunctionSelector(getAbiItem({ abi: batcherAbi, name: "simulate" }));
const CALL_FAILED = toEventSelector(getAbiItem({ abi: batcherAbi, name: "CallFailed" }));
const BATCH_FINISHED = toEventSelector(getAbiItem({ abi: batcherAbi, name: "BatchFinished" }));

const MAX_CALL_GAS = 0xffffff;
const TARGET_FOLLOWS = 0x800000;

/** Upper bounds on the batcher's plain instructions. Its accounts and logs are priced by the chain's schedule. */
const GAS = {
  start: 500,
  beforeCall: 600,
  /** `CALL_COST` in the contract: it must be left at the check, though little of it is spent. */
  callReserve: 3_000,
  afterCall: 1_000,
};

/** Memory that a failure keeps: its revert data, and the length of that. */
const WORDS_PER_FAILURE = 9;
const SCRATCH_WORDS = 20;

const digits = (value: number, bytes: number): string => value.toString(16).padStart(bytes * 2, "0");
const byteLength = (data: Hex): number => data.length / 2 - 1;
const wordLength = (data: Hex): number => Math.ceil(byteLength(data) / 32);

/** In a packed format, one field of the wrong size would shift every call after it. */
function assertEncodable({ to, data, gas }: BatchCall, index: number): void {
  if (to.length !== 42) throw new RangeError(`Call ${index} goes to ${to}, which is not an address.`);
  if (!Number.isInteger(gas) || gas < 0 || gas > MAX_CALL_GAS) {
    throw new RangeError(
      `Call ${index} has a gas limit of ${gas}. Use a whole number up to ${MAX_CALL_GAS}.`,
    );
  }
  if (data.length % 2 !== 0 || byteLength(data) >= TARGET_FOLLOWS) {
    throw new RangeError(
      `Call ${index} has ${byteLength(data)} bytes of data. Use whole bytes, under 8 MiB.`,
    );
  }
}

/** Joins strings, which is many times faster than a general ABI encoder. Batcher.sol describes the format. */
function encode(selector: Hex, calls: readonly BatchCall[]): Hex {
  let packed = "";
  let previous = "";
  for (const [index, call] of calls.entries()) {
    assertEncodable(call, index);
    const to = call.to.slice(2).toLowerCase();
    const [flag, target] = to === previous ? [0, ""] : [TARGET_FOLLOWS, to];
    packed += `${digits(flag + byteLength(call.data), 3)}${digits(call.gas, 3)}${target}${call.data.slice(2)}`;
    previous = to;
  }
  const padded = packed.padEnd(Math.ceil(packed.length / 64) * 64, "0");
  return `${selector}${digits(32, 32)}${digits(packed.length / 2, 32)}${padded}`;
}

/** The data of a transaction to `BATCHER_ADDRESS` that runs the calls in order. */
export function encodeBatch(calls: readonly BatchCall[]): Hex {
  return encode(RUN, calls);
}

/** The calls in what `encodeBatch` made. */
export function decodeBatch(batch: Hex): BatchCall[] {
  const packed = decodeFunctionData({ abi: batcherAbi, data: batch }).args[0].slice(2);
  const calls: BatchCall[] = [];
  let at = 0;
  const take = (bytes: number): Hex => {
    at += 2 * bytes;
    return `0x${packed.slice(at - 2 * bytes, at)}`;
  };
  while (at < packed.length) {
    const [head, gas] = [Number(take(3)), Number(take(3))];
    const to = head >= TARGET_FOLLOWS ? take(20) : (calls.at(-1) as BatchCall).to;
    calls.push({ to, gas, data: take(head % TARGET_FOLLOWS) });
  }
  return calls;
}

/** The data of an `eth_call` to `BATCHER_ADDRESS` that tries the calls in order. */
export function encodeSimulation(calls: readonly BatchCall[]): Hex {
  return encode(SIMULATE, calls);
}

/**
 * One outcome per call; `gasUsed` is 0 exactly for those that there was no gas left to try. A call finds the
 * storage of those before it warm, so it can need more when it runs without them.
 */
export function decodeSimulation(result: Hex): CallOutcome[] {
  return decodeFunctionResult({ abi: batcherAbi, functionName: "simulate", data: result }).map((outcome) => ({
    ...outcome,
    gasUsed: Number(outcome.gasUsed),
  }));
}

/** Calldata as EIP-7623 counts it: one for a zero byte, four for any other. */
function calldataTokens(data: Hex): number {
  const zero = "0".charCodeAt(0);
  let tokens = 0;
  for (let at = 2; at < data.length; at += 2) {
    tokens += data.charCodeAt(at) === zero && data.charCodeAt(at + 1) === zero ? 1 : 4;
  }
  return tokens;
}

/**
 * The gas that the batcher must begin with, so that it finishes even if every call burns all its gas and reverts with
 * the most data. The transaction needs its own cost on top, which only the chain knows.
 */
export function executionGas(calls: readonly BatchCall[], { coldAccount, failureLog }: GasSchedule): number {
  const longest = calls.reduce((most, { data }) => Math.max(most, wordLength(data)), 0);
  const words = SCRATCH_WORDS + longest + WORDS_PER_FAILURE * calls.length;
  const targets = new Set<string>();
  let spent = GAS.start + 3 * words + Math.ceil(words ** 2 / 512);
  let needed = 0;
  for (const { to, data, gas } of calls) {
    // A target's first use reads its account, and its delegate's if it has one under EIP-7702.
    if (!targets.has(to.toLowerCase())) spent += 2 * coldAccount;
    targets.add(to.toLowerCase());
    spent += GAS.beforeCall + 3 * wordLength(data);
    needed = Math.max(needed, spent + gas + Math.floor(gas / 63) + GAS.callReserve);
    spent += gas + GAS.afterCall + failureLog;
  }
  // `BatchFinished` is the last step, and costs less than half of a failure's log.
  return Math.max(needed, spent + Math.ceil(failureLog / 2));
}

/** A whole transaction's gas limit at Prague's prices, for benchmarks on anvil. The relayer asks its chain instead. */
export function gasForBatch(calls: readonly BatchCall[]): bigint {
  const tokens = calldataTokens(encodeBatch(calls));
  return BigInt(21_000 + Math.max(4 * tokens + executionGas(calls, PRAGUE), 10 * tokens));
}

/**
 * The revert data, cut to 256 bytes, of each call that failed, by its index. All other calls succeeded.
 * Throws if the logs show no finished batch from `sender`, so that "nothing ran" never reads as "nothing failed".
 */
export function failuresIn(logs: readonly RawLog[], sender: Address): Map<number, Hex> {
  const batcher = BATCHER_ADDRESS.toLowerCase();
  const senderTopic = `0x${sender.slice(2).toLowerCase().padStart(64, "0")}`;
  const own = logs.filter(
    ({ address, topics }) => address.toLowerCase() === batcher && topics[1]?.toLowerCase() === senderTopic,
  );
  if (!own.some(({ topics }) => topics[0] === BATCH_FINISHED)) {
    throw new Error(`No batch from ${sender} finished: it reverted, or ${BATCHER_ADDRESS} has no batcher.`);
  }
  const failures = new Map<number, Hex>();
  for (const { topics, data } of own) {
    if (topics[0] !== CALL_FAILED) continue;
    const [index, revertData] = decodeAbiParameters([{ type: "uint256" }, { type: "bytes" }], data);
    failures.set(Number(index), revertData);
  }
  return failures;
}
