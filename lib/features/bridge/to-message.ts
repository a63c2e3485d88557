import {
  type Address,
  encodeAbiParameters,
  type Hex,
  keccak256,
  type ParseEventLogsReturnType,
  parseAbiParameters,
  zeroAddress,
} from "viem";
import { shortAddress } from "../../protocol/address.ts";
import { formatAmount, isBelow, rescale } from "../../protocol/amount.ts";
import type { gatewayAbi } from "../../protocol/generated/gateway.abi.ts";
import type { BridgeRow, bridgeMessages } from "./schema.ts";

export const SENDING = ["Deposited", "DepositedAndCalled", "Called"] as const;

export type Sent = ParseEventLogsReturnType<typeof gatewayAbi, (typeof SENDING)[number], true>[number];

function idOf(chainId: number, gateway: Address, transaction: Hex, place: number): Hex {
  return keccak256(
    encodeAbiParameters(parseAbiParameters("uint256, address, bytes32, uint256"), [
      BigInt(chainId),
      gateway,
      transaction,
      BigInt(place),
    ]),
  );
}

/** `place` counts the messages of its transaction. What it becomes on the other side is settled here, once. */
export function toMessage(
  { sides, assets }: BridgeRow,
  chainId: number,
  sent: Sent,
  place: number,
): typeof bridgeMessages.$inferInsert {
  const [from, to] = sides[0].chainId === chainId ? ([0, 1] as const) : ([1, 0] as const);
  const { sender, receiver, payload, revertOptions } = sent.args;
  const { asset, amount } = sent.eventName === "Called" ? { asset: zeroAddress, amount: 0n } : sent.args;
  const pair = amount > 0n ? assets.find(({ units }) => units[from].address === asset) : undefined;
  const { symbol, decimals } = pair?.units[from] ?? {
    symbol: amount > 0n ? shortAddress(asset) : "",
    decimals: 0,
  };
  const toAmount = pair && rescale(amount, { decimals }, pair.units[to]);

  let rejection: string | null = null;
  let hold: string | null = null;
  if (amount > 0n && !pair)
    [rejection, hold] = [
      "The bridge does not carry this asset.",
      "The bridge does not carry this asset. An operator can refund it.",
    ];
  if (pair && toAmount === undefined)
    rejection = `The other side has ${pair.units[to].decimals} decimals, and cannot count this amount exactly.`;
  if (pair && isBelow(formatAmount(amount, { decimals }), pair.minimum)) {
    hold = `It is under the minimum of ${pair.minimum} ${symbol}. An operator can let it through, or refund it.`;
  }

  return {
    id: idOf(chainId, sent.address, sent.transactionHash, place),
    chainId,
    block: Number(sent.blockNumber),
    sentIn: sent.transactionHash,
    sender,
    receiver,
    asset,
    symbol,
    decimals,
    amount,
    payload: sent.eventName === "Deposited" ? null : payload,
    refunding: { ...revertOptions, onRevertGasLimit: String(revertOptions.onRevertGasLimit) },
    toChainId: sides[to].chainId,
    toAsset: pair?.units[to].address ?? zeroAddress,
    toAmount: toAmount ?? 0n,
    rejection,
    status: hold ? "held" : "confirmed",
    note: hold,
    dueAt: 0,
  };
}
