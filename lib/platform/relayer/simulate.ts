import { numberToHex } from "viem";
import {
  BATCHER_ADDRESS,
  type BatchCall,
  type CallOutcome,
  decodeSimulation,
  encodeSimulation,
} from "../../protocol/batch.ts";
import { AppError } from "../../protocol/errors.ts";
import type { Chain } from "../chain/chains.ts";

/** A batch's most calls. More would save little gas, and would pack worse into blocks. */
export const BATCH_SIZE = 100;

const SIMULATION_GAS = 30_000_000;

/**
 * Runs calls in order, as the batcher would, and pays nothing. The latest block is quicker to ask, but its time
 * can be stale, so calls that fail there get a second hearing in the pending one.
 */
export async function simulate(chain: Chain, calls: BatchCall[]): Promise<CallOutcome[]> {
  const failures = (outcomes: CallOutcome[]): number => outcomes.filter(({ ok }) => !ok).length;
  const latest = await simulateAt(chain, calls, "latest");
  if (failures(latest) === 0) return latest;
  const pending = await simulateAt(chain, calls, "pending").catch(() => latest);
  return failures(pending) < failures(latest) ? pending : latest;
}

/** The same in the pending block alone, where what others have sent and is not yet mined counts against a call. */
export function simulatePending(chain: Chain, calls: BatchCall[]): Promise<CallOutcome[]> {
  return simulateAt(chain, calls, "pending").catch(() => simulateAt(chain, calls, "latest"));
}

async function simulateAt(
  chain: Chain,
  calls: BatchCall[],
  block: "latest" | "pending",
): Promise<CallOutcome[]> {
  const call = { to: BATCHER_ADDRESS, data: encodeSimulation(calls), gas: numberToHex(SIMULATION_GAS) };
  const result = await chain.client.request({ method: "eth_call", params: [call, block] });
  if (result === "0x") {
    throw new AppError(
      "not_ready",
      `The relayer's batcher is not on ${chain.name} yet. An operator can deploy it from the Relayer page.`,
    );
  }
  // Calls that burn their gas can leave none for the rest, which then get a run of their own.
  const outcomes = decodeSimulation(result);
  const untried = outcomes.findIndex(({ ok, gasUsed }) => !ok && gasUsed === 0);
  return untried < 1
    ? outcomes
    : [...outcomes.slice(0, untried), ...(await simulateAt(chain, calls.slice(untried), block))];
}
