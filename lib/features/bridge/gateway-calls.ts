import { randomBytes } from "node:crypto";
import { type Address, encodeFunctionData, type Hex, zeroAddress } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import { type Market, openingFees, readMarket } from "../../platform/relayer/gas/fees.ts";
import { withMargin } from "../../platform/relayer/gas/fit.ts";
import { quoteOverhead, type Reservation, reservationFor } from "../../platform/relayer/gas/prices.ts";
import type { NewRelay } from "../../platform/relayer/queue/enqueue.ts";
import { least } from "../../protocol/amount.ts";
import type { GasSchedule } from "../../protocol/chain/gas-schedule.ts";
import { gatewayAbi as abi } from "../../protocol/generated/gateway.abi.ts";
import { today } from "../sponsorships/sponsorship.ts";
import { CLOSED, messageOneTimeId } from "./bridge-logs.ts";
import type { BridgeRow, MessageRow, Side } from "./schema.ts";

/** One call to a gateway, which pays out `amount` of `asset` to `receiver`. */
export type GatewayCall = {
  kind: string;
  data: Hex;
  /** What the gateway itself needs, without the cost of the transaction around it. */
  gas: number;
  asset: Address;
  amount: bigint;
  receiver: Address;
};

/** A call with what it costs now. `mostFee` is what its sender must hold for it, in wei, besides any coins that it pays out. */
export type PricedCall = GatewayCall &
  Reservation & { market: Market; transactionGas: bigint; mostFee: bigint };

/** `TRANSFER_GAS` in the contract, which every attempt gets besides its `gasLimit`. */
const TRANSFER_GAS = 300_000;

/**
 * The gas outside the attempt: two storage slots (the id's, and one to spare), the accounts that are read, and the
 * events.
 */
const aroundGas = ({ newSlot, coldAccount, failureLog }: GasSchedule): number =>
  2 * newSlot + 16 * coldAccount + 5 * failureLog;

/**
 * What moving funds takes beyond `TRANSFER_GAS`, on a chain where state is dear. The dearest move is of tokens with a
 * call, which fills two balances and an allowance; as much again is allowed for a token that keeps more books.
 */
const extraTransferGas = ({ newSlot, coldAccount }: GasSchedule): number =>
  Math.max(0, 6 * newSlot + 50 * coldAccount - TRANSFER_GAS);

/** The gas that the gateway requires to be left before an attempt, with a margin. */
const attemptGas = (gasLimit: number): number => Math.ceil(1.15 * gasLimit + 1.1 * TRANSFER_GAS);

export function deliveryCall(
  delivery: { id: Hex; sender: Address; receiver: Address; asset: Address; amount: bigint },
  payload: Hex | null,
  mostGas: number,
  schedule: GasSchedule,
): GatewayCall {
  // Coins go with the call itself, to an account that exists.
  const isMoveFree = payload !== null && delivery.asset === zeroAddress;
  const gas = (payload === null ? 0 : mostGas) + (isMoveFree ? 0 : extraTransferGas(schedule));
  const args = [
    { ...delivery, isCall: payload !== null, data: payload ?? "0x", gasLimit: BigInt(gas) },
  ] as const;
  return {
    ...delivery,
    kind: "deliver",
    data: encodeFunctionData({ abi, functionName: "deliver", args }),
    gas: aroundGas(schedule) + attemptGas(gas),
  };
}

export function rejectionCall(id: Hex, reason: string, schedule: GasSchedule): GatewayCall {
  return {
    kind: "reject",
    data: encodeFunctionData({ abi, functionName: "reject", args: [id, reason] }),
    gas: aroundGas(schedule),
    asset: zeroAddress,
    amount: 0n,
    receiver: zeroAddress,
  };
}

export function refundCall(
  { id, sender, asset, amount, refunding, withoutCall }: MessageRow,
  { deliveryGas }: BridgeRow,
  schedule: GasSchedule,
): GatewayCall {
  const { revertAddress, abortAddress, revertMessage: data } = refunding;
  const isCall = refunding.callOnRevert && !withoutCall;
  const callGas = isCall
    ? least(BigInt(refunding.onRevertGasLimit) || BigInt(deliveryGas), BigInt(deliveryGas))
    : 0n;
  const gasLimit = callGas + BigInt(extraTransferGas(schedule));
  const back = {
    id,
    sender,
    receiver: revertAddress === zeroAddress ? sender : revertAddress,
    isCall,
    asset,
    amount,
    data,
    gasLimit,
  };
  return {
    kind: "refund",
    data: encodeFunctionData({ abi, functionName: "refund", args: [back, abortAddress] }),
    gas:
      aroundGas(schedule) + attemptGas(Number(gasLimit)) + (abortAddress === zeroAddress ? 0 : attemptGas(0)),
    asset,
    amount,
    receiver: back.receiver,
  };
}

export const coinsOf = ({ asset, amount }: GatewayCall): bigint => (asset === zeroAddress ? amount : 0n);

export async function priceCall(chain: Chain, call: GatewayCall): Promise<PricedCall> {
  const [market, overhead] = await Promise.all([
    readMarket(chain),
    quoteOverhead(chain, call.data, call.gas),
  ]);
  const allowed = withMargin(overhead);
  const transactionGas = BigInt(call.gas) + allowed.gas;
  const mostFee = transactionGas * openingFees(market, chain.relaying.feeCeiling).maxFeePerGas + allowed.fee;
  return { ...call, ...reservationFor(chain, call.gas, overhead, market), market, transactionGas, mostFee };
}

/** Each try is a relay of its own. They share the message's one-time id, so whichever lands confirms them all. */
export function toRelay(
  side: Side,
  sender: Address,
  call: PricedCall,
  { id, ...shown }: Pick<MessageRow, "id" | "amount" | "symbol" | "decimals"> & { wallet: Address },
): NewRelay {
  return {
    ...shown,
    id: randomBytes(16).toString("hex"),
    chainId: side.chainId,
    contract: side.gateway,
    kind: call.kind,
    oneTimeId: messageOneTimeId(id),
    effect: CLOSED,
    data: call.data,
    sender,
    value: coinsOf(call),
    ordered: false,
    gasLimit: call.gas,
    gasReserved: call.gasReserved,
    costReserved: call.costReserved,
    day: today(),
    groupId: null,
  };
}
