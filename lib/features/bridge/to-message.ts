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
import type { SENDING_EVENTS } from "../../protocol/api/bridge.ts";
import type { gatewayAbi } from "../../protocol/generated/gateway.abi.ts";
import type { BridgeRow, bridgeMessages, MessageRow } from "./schema.ts";

export type Sent = ParseEventLogsReturnType<typeof gatewayAbi, (typeof SENDING_EVENTS)[number], true>[number];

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

export const NOT_CARRIED = "The bridge does not carry this asset.";

type Deposit = Pick<MessageRow, "chainId" | "asset" | "amount">;
type Terms = Pick<
  MessageRow,
  "symbol" | "decimals" | "toChainId" | "toAsset" | "toAmount" | "rejection" | "note"
>;

/** What a deposit becomes on the other side. A message that gets a `note` here is held for an operator. */
export function termsOf({ sides, assets }: BridgeRow, { chainId, asset, amount }: Deposit): Terms {
  const [from, to] = sides[0].chainId === chainId ? ([0, 1] as const) : ([1, 0] as const);
  const nothing = {
    symbol: "",
    decimals: 0,
    toChainId: sides[to].chainId,
    toAsset: zeroAddress,
    toAmount: 0n,
    rejection: null,
    note: null,
  };
  if (amount === 0n) return nothing;
  const pair = assets.find(({ units }) => units[from].address === asset);
  if (!pair) {
    const symbol = asset === zeroAddress ? "wei" : `units of ${shortAddress(asset)}`;
    return {
      ...nothing,
      symbol,
      rejection: NOT_CARRIED,
      note: `${NOT_CARRIED} An operator can refund it, or map it and retry.`,
    };
  }

  const [{ symbol, decimals }, there] = [pair.units[from], pair.units[to]];
  const toAmount = rescale(amount, { decimals }, there);
  return {
    ...nothing,
    symbol,
    decimals,
    toAsset: there.address,
    toAmount: toAmount ?? 0n,
    rejection:
      toAmount === undefined
        ? `The other side has ${there.decimals} decimals, and cannot count this amount exactly.`
        : null,
    note: isBelow(formatAmount(amount, { decimals }), pair.minimum)
      ? `It is under the minimum of ${pair.minimum} ${symbol}. An operator can let it through, or refund it.`
      : null,
  };
}

/**
 * `place` is the message's index within its transaction. Its terms are fixed here, even if its asset pair changes
 * later.
 */
export function toMessage(
  bridge: BridgeRow,
  chainId: number,
  sent: Sent,
  place: number,
): typeof bridgeMessages.$inferInsert {
  const { sender, receiver, payload, revertOptions } = sent.args;
  const { asset, amount } = sent.eventName === "Called" ? { asset: zeroAddress, amount: 0n } : sent.args;
  const terms = termsOf(bridge, { chainId, asset, amount });
  return {
    ...terms,
    id: idOf(chainId, sent.address, sent.transactionHash, place),
    chainId,
    block: Number(sent.blockNumber),
    sentIn: sent.transactionHash,
    sender,
    receiver,
    asset,
    amount,
    payload: sent.eventName === "Deposited" ? null : payload,
    refunding: { ...revertOptions, onRevertGasLimit: String(revertOptions.onRevertGasLimit) },
    status: terms.note ? "held" : "confirmed",
    dueAt: 0,
  };
}
