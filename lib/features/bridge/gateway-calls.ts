import { randomBytes } from "node:crypto";
import { type Address, encodeFunctionData, type Hex, zeroAddress } from "viem";
import type { NewRelay } from "../../platform/relayer/enqueue.ts";
import { least } from "../../protocol/amount.ts";
import { gatewayAbi as abi } from "../../protocol/generated/gateway.abi.ts";
import { today } from "../relays/sponsorship.ts";
import { CLOSED, messageSlot } from "./bridge-logs.ts";
import type { BridgeRow, MessageRow, Side } from "./schema.ts";

/** One call to a gateway, which pays out `amount` of `asset` to `receiver`. */
export type GatewayCall = {
  kind: string;
  data: Hex;
  gas: number;
  asset: Address;
  amount: bigint;
  receiver: Address;
};

/** The transaction, its longest calldata, the id's slot and the events. */
const AROUND_GAS = 150_000;

/** What the gateway wants to see left before an attempt, with room to spare. */
const attemptGas = (receiverGas: number): number => Math.ceil(1.15 * receiverGas) + 330_000;

export function deliveryCall(
  delivery: { id: Hex; sender: Address; receiver: Address; asset: Address; amount: bigint },
  payload: Hex | null,
  mostGas: number,
): GatewayCall {
  const gas = payload === null ? 0 : mostGas;
  const args = [
    { ...delivery, isCall: payload !== null, data: payload ?? "0x", gasLimit: BigInt(gas) },
  ] as const;
  return {
    ...delivery,
    kind: "deliver",
    data: encodeFunctionData({ abi, functionName: "deliver", args }),
    gas: AROUND_GAS + attemptGas(gas),
  };
}

export function rejectionCall(id: Hex, reason: string): GatewayCall {
  return {
    kind: "reject",
    data: encodeFunctionData({ abi, functionName: "reject", args: [id, reason] }),
    gas: AROUND_GAS,
    asset: zeroAddress,
    amount: 0n,
    receiver: zeroAddress,
  };
}

export function refundCall(
  { id, sender, asset, amount, refunding, withoutCall }: MessageRow,
  { deliveryGas }: BridgeRow,
): GatewayCall {
  const { revertAddress, abortAddress, revertMessage: data } = refunding;
  const isCall = refunding.callOnRevert && !withoutCall;
  const gasLimit = isCall
    ? least(BigInt(refunding.onRevertGasLimit) || BigInt(deliveryGas), BigInt(deliveryGas))
    : 0n;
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
    gas: AROUND_GAS + attemptGas(Number(gasLimit)) + (abortAddress === zeroAddress ? 0 : attemptGas(0)),
    asset,
    amount,
    receiver: back.receiver,
  };
}

export const coinsOf = ({ asset, amount }: GatewayCall): bigint => (asset === zeroAddress ? amount : 0n);

/** Each try is a relay of its own. They share the id's slot, so that whichever lands confirms them all. */
export function toRelay(
  side: Side,
  sender: Address,
  call: GatewayCall,
  { id, ...shown }: Pick<MessageRow, "id" | "amount" | "symbol" | "decimals"> & { wallet: Address },
): NewRelay {
  return {
    ...shown,
    id: randomBytes(16).toString("hex"),
    chainId: side.chainId,
    contract: side.gateway,
    kind: call.kind,
    slot: messageSlot(id),
    effect: CLOSED,
    data: call.data,
    sender,
    value: coinsOf(call),
    ordered: false,
    gasLimit: call.gas,
    gasReserved: call.gas,
    gasCharged: null,
    day: today(),
    groupId: null,
  };
}
