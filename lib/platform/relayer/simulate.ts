import { randomBytes } from "node:crypto";
import { bytesToHex, concat, numberToHex } from "viem";
import {
  BATCHER_ADDRESS,
  type BatchCall,
  type CallOutcome,
  decodeSimulation,
  encodeSimulation,
} from "../../protocol/chain/batcher.ts";
import { CREATE2_DEPLOYER } from "../../protocol/chain/create2.ts";
import { type GasSchedule, MAX_TRANSACTION_GAS } from "../../protocol/chain/gas-schedule.ts";
import { AppError } from "../../protocol/errors.ts";
import type { Chain } from "../chain/chains.ts";
import { readSchedule } from "./gas/prices.ts";
import { failSpentNonces, type SimulatedCall } from "./nonce-probe.ts";
import type { RelayDraft } from "./schema.ts";

type Block = "latest" | "pending";

/** The most calls in a batch. More would save little gas, and would pack worse into blocks. */
export const BATCH_SIZE = 100;

/**
 * The most that one relayed call may use, which leaves room for a passkey wallet's signature check. It is counted in
 * new storage slots, about 500,000 gas under Prague, so that a call which fits still does after they get dearer.
 */
export function mostCallGas({ newSlot }: GasSchedule): number {
  return Math.min(Math.max(23 * newSlot, 500_000), MAX_TRANSACTION_GAS / 4);
}

/**
 * The limit for a call that used this much in a batch. Sent alone, it may have to fill two storage slots and pay more
 * to read others.
 */
export function gasLimitFor(gasUsed: number, { newSlot, coldAccount }: GasSchedule): number {
  return gasUsed + 2 * newSlot + 4 * coldAccount;
}

export const toCall = ({
  contract,
  target,
  data,
  gasLimit,
  oneTimeId,
}: Pick<RelayDraft, "contract" | "target" | "data" | "oneTimeId"> & { gasLimit: number }): SimulatedCall => ({
  to: target ?? contract,
  data,
  gas: gasLimit,
  oneTimeId,
});

/**
 * Runs calls in order, as the batcher would, and pays nothing. The latest block is quicker to ask, but its time can be
 * stale, so calls that fail there are tried again in the pending block.
 */
export async function simulate(chain: Chain, calls: SimulatedCall[]): Promise<CallOutcome[]> {
  const failures = (outcomes: CallOutcome[]): number => outcomes.filter(({ ok }) => !ok).length;
  const latest = await inRuns(calls, (rest) => run(chain, rest, "latest"));
  if (failures(latest) === 0) return latest;
  const pending = await inRuns(calls, (rest) => runPending(chain, rest)).catch(() => latest);
  return failures(pending) < failures(latest) ? pending : latest;
}

/**
 * The same in the pending block, where others' unmined transactions count against a call. If the node has no pending
 * block ahead of the head, the latest block is used.
 */
export function simulatePending(chain: Chain, calls: SimulatedCall[]): Promise<CallOutcome[]> {
  return inRuns(calls, (rest) => runPending(chain, rest)).catch(() =>
    inRuns(calls, (rest) => run(chain, rest, "latest")),
  );
}

/** Calls can leave no gas for the rest, which then get a run of their own. */
async function inRuns(
  calls: SimulatedCall[],
  runOnce: (calls: SimulatedCall[]) => Promise<CallOutcome[]>,
): Promise<CallOutcome[]> {
  const outcomes = await runOnce(calls);
  const untried = outcomes.findIndex(({ ok, gasUsed }) => !ok && gasUsed === 0);
  return untried < 1
    ? outcomes
    : [...outcomes.slice(0, untried), ...(await inRuns(calls.slice(untried), runOnce))];
}

/**
 * A request for `pending` cannot name its block, and a lagging node's lacks both what has landed and the funds that
 * have arrived. So the same request first makes a call that succeeds only in a block above the head.
 */
async function runPending(chain: Chain, calls: SimulatedCall[]): Promise<CallOutcome[]> {
  const [head, schedule] = await Promise.all([chain.head.fresh(), readSchedule(chain)]);
  // Creation code: PUSH8 head, NUMBER, GT, PUSH1 17, JUMPI, PUSH0, PUSH0, REVERT, JUMPDEST.
  const code = concat(["0x67", numberToHex(head.number, { size: 8 }), "0x43116011575f5ffd5b"]);
  const isAhead: BatchCall = {
    to: CREATE2_DEPLOYER,
    data: concat([bytesToHex(randomBytes(32)), code]),
    gas: mostCallGas(schedule),
  };
  const [check, ...outcomes] = await run(chain, [isAhead, ...calls], "pending");
  if (!check?.ok) throw new Error("The node's pending block is not ahead of the head.");
  return outcomes;
}

async function run(chain: Chain, calls: SimulatedCall[], block: Block): Promise<CallOutcome[]> {
  const probeGas = mostCallGas(await readSchedule(chain));
  return failSpentNonces(calls, probeGas, (batch) => askBatcher(chain, batch, block));
}

async function askBatcher(chain: Chain, calls: BatchCall[], block: Block): Promise<CallOutcome[]> {
  const call = { to: BATCHER_ADDRESS, data: encodeSimulation(calls), gas: numberToHex(MAX_TRANSACTION_GAS) };
  const result = await chain.client.request({ method: "eth_call", params: [call, block] });
  if (result !== "0x") return decodeSimulation(result);
  throw new AppError(
    "not_ready",
    `The relayer's batcher is not on ${chain.name} yet. An operator can deploy it from the Relayer page.`,
  );
}
