import { encodeFunctionData, maxUint256 } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { ifSupported } from "../../platform/chain/failures.ts";
import { readSchedule } from "../../platform/relayer/gas/prices.ts";
import { hasReservoir } from "../../protocol/chain/gas-schedule.ts";
import { randomNumberConsumerAbi as abi } from "../../protocol/generated/random-number-consumer.abi.ts";
import type { RequestRow } from "./schema.ts";

/** EIP-8037 makes a new slot about five times as dear, so no callback that used to fit needs more than this multiple. */
const MOST_TIMES_ITS_LIMIT = 5;

/**
 * A consumer's callback limit may have been fixed before EIP-8037, and a callback that runs out uses its request up.
 * State gas from a transaction's reservoir passes every call's limit, so the answer can bring what is missing.
 * Returns how much: nothing for a callback that fits, that fails anyway, or on a chain that has no reservoir.
 */
export async function reservoirFor(chain: Chain, request: RequestRow): Promise<number> {
  const { coordinator, consumer, id, wordCount, callbackGas } = request;
  if (!(await hasReservoir(chain.client, await readSchedule(chain)))) return 0;

  // Stand-ins, so that no node sees the true words before the proof is queued.
  const words = Array.from({ length: wordCount }, () => maxUint256);
  const data = encodeFunctionData({ abi, functionName: "rawFulfillRandomWords", args: [id, words] });
  const estimate = await ifSupported(
    chain.client.request({ method: "eth_estimateGas", params: [{ from: coordinator, to: consumer, data }] }),
  );
  // The estimate includes a transaction's own cost, so a callback that only just fits gets a reservoir too.
  const needed = Number(estimate ?? 0);
  return needed > callbackGas && needed <= MOST_TIMES_ITS_LIMIT * callbackGas ? needed : 0;
}
