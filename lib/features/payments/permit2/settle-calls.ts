import {
  type Address,
  decodeAbiParameters,
  getAbiItem,
  type Hex,
  isAddressEqual,
  toFunctionSelector,
} from "viem";
import type { MinedTransaction } from "../../../platform/relayer/context.ts";
import { BATCHER_ADDRESS, decodeBatch, failuresIn } from "../../../protocol/chain/batcher.ts";
import { proxyAbi, X402_PROXY } from "../../../protocol/x402/permit2.ts";

export type SettleCall = {
  token: Address;
  amount: bigint;
  nonce: bigint;
  owner: Address;
  to: Address;
  /** True if the proxy is known to have got this call and accepted it. Otherwise it is only written in the calldata. */
  isProven: boolean;
};

const settle = getAbiItem({ abi: proxyAbi, name: "settle" });
const settleWithPermit = getAbiItem({ abi: proxyAbi, name: "settleWithPermit" });
const [permit, owner, witness] = settle.inputs;

const selectorOf = (item: typeof settle | typeof settleWithPermit): string =>
  toFunctionSelector(item).slice(2);
const words = (count: number): string => `.{${64 * count}}`;

/** Captures the seven words of the permit, the owner and the witness. `settleWithPermit` has five words before them. */
const CALL = `(?:${selectorOf(settle)}|${selectorOf(settleWithPermit)}${words(5)})(${words(7)})`;
const AT_THE_START = new RegExp(`^0x${CALL}`, "gi");
const ANYWHERE = new RegExp(CALL, "gi");

/** The payments that a transaction which succeeded asked the proxy to settle, in order. */
export function settleCallsOf(transaction: MinedTransaction): SettleCall[] {
  const proven = callsToProxy(transaction);
  // A contract wallet or a multicall carries its calls somewhere within its own calldata.
  return proven ? proven.flatMap((data) => findCalls(data, true)) : findCalls(transaction.input, false);
}

/** The data of each successful call to the proxy. That is known only if it was called directly, or by the batcher. */
function callsToProxy({ from, to, input, logs }: MinedTransaction): Hex[] | undefined {
  if (to && isAddressEqual(to, X402_PROXY)) return [input];
  if (!to || !isAddressEqual(to, BATCHER_ADDRESS)) return undefined;
  try {
    const failures = failuresIn(logs, from);
    return decodeBatch(input)
      .filter((call, index) => isAddressEqual(call.to, X402_PROXY) && !failures.has(index))
      .map(({ data }) => data);
  } catch {
    return undefined;
  }
}

function findCalls(calldata: Hex, isProven: boolean): SettleCall[] {
  return [...calldata.matchAll(isProven ? AT_THE_START : ANYWHERE)].map(([, encoded]) => {
    const [{ permitted, nonce }, payer, { to }] = decodeAbiParameters(
      [permit, owner, witness],
      `0x${encoded}`,
    );
    return { ...permitted, nonce, owner: payer, to, isProven };
  });
}
