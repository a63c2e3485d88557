import { type Chain, getAddress, type Hex, size } from "viem";
import { sendCalls } from "viem/actions";
import { allCausesOf } from "../../protocol/causes.ts";
import type { Call, Wallet } from "./send-call.ts";

/** Half of what Ethereum allows a transaction, since the gas of each call is only a guess. */
const BATCH_GAS = 8_000_000;
const GAS_PER_CALL = 100_000;
/** What a byte of deployed code costs, with its calldata. Other data costs less. */
const GAS_PER_BYTE = 230;

/** The errors with which a wallet refuses the batch and not its calls. Nothing has been sent. */
const BATCH_REFUSALS = new Set([
  -32601, // No such method
  4200, // The method is not supported
  5710, // The chain is not supported
  5740, // The batch is too large
  5750, // The user declined to upgrade the account
  5760, // The calls cannot be made atomic
]);

export const isBatchRefusal = (error: unknown): boolean =>
  allCausesOf(error).some(({ code }) => BATCH_REFUSALS.has(Number(code)));

/** A call may depend on an earlier one, so a node cannot estimate it until that one has landed. */
const guessGas = ({ expectedGas, data }: Call): number =>
  expectedGas ?? GAS_PER_CALL + GAS_PER_BYTE * size(data);

/** How many of the first calls fit in one batch. A deployment goes alone, since a receipt names one contract. */
export function batchLength(calls: Call[]): number {
  let gas = 0;
  const firstLeftOut = calls.findIndex((call) => {
    gas += guessGas(call);
    return !call.to || gas > BATCH_GAS;
  });
  return firstLeftOut === -1 ? calls.length : Math.max(firstLeftOut, 1);
}

/** Asks the wallet to run all of the calls or none, and returns the wallet's id for the batch. */
export async function sendBatch(wallet: Wallet, chainId: number, calls: Call[]): Promise<Hex> {
  const { id } = await sendCalls(wallet, {
    // Safe compares this with its checksummed address as text.
    account: getAddress(wallet.account.address),
    chain: { id: chainId } as Chain,
    calls: calls.map(({ to, data, value }) => ({ to: to as Hex, data, value })),
    forceAtomic: true,
  });
  return id as Hex;
}
