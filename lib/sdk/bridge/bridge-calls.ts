import { type Address, type Client, concat, getAddress, type Hex, size, zeroAddress } from "viem";
import { NATIVE_CURRENCY } from "../../protocol/address.ts";
import { describeAmount, isBelow, parseAmount, rescale } from "../../protocol/amount.ts";
import type { Bridge } from "../../protocol/api/bridge.ts";
import type { Voucher } from "../../protocol/api/vouchers.ts";
import { throwInvalidRequest } from "../../protocol/errors.ts";
import { gatewayAbi as abi } from "../../protocol/generated/gateway.abi.ts";
import { encodeMint } from "../../protocol/vouchers/voucher-formats.ts";
import { type Amount, toDecimal } from "../to-decimal.ts";
import { approvalCalls } from "../transactions/approval-calls.ts";
import { type Call, contractCall } from "../transactions/send-call.ts";

export type RevertOptions = {
  revertAddress: Address;
  callOnRevert: boolean;
  abortAddress: Address;
  revertMessage: Hex;
  onRevertGasLimit: bigint;
};

export type Crossing = {
  /** The receiver on the other chain. */
  to: Address;
  /** The asset's address on the sending chain. The default is that chain's own coin. */
  asset?: Address;
  /** In whole tokens. Leave it out to send a call with no funds. */
  amount?: Amount;
  /** The data that is passed to the receiver's `onCall`. */
  payload?: Hex;
  /** By default, a failure refunds the sender. */
  revert?: Partial<RevertOptions>;
};

const MAX_MESSAGE_BYTES = 1024;

const DEFAULT_REVERT_OPTIONS: RevertOptions = {
  revertAddress: zeroAddress,
  callOnRevert: false,
  abortAddress: zeroAddress,
  revertMessage: "0x",
  onRevertGasLimit: 0n,
};

/** The indexes, in `sides` and in each asset's `on`, of the given chain and then of the other chain. */
export function directionOf({ sides }: Bridge, chainId: number): readonly [0, 1] | readonly [1, 0] {
  if (!sides.some((side) => side.chainId === chainId))
    throwInvalidRequest(`The bridge is not on chain ${chainId}.`);
  return sides[0].chainId === chainId ? [0, 1] : [1, 0];
}

/** The transactions that send a crossing. It throws for a deposit that the bridge would only hold or refund. */
export async function crossingCalls(
  reader: Client,
  bridge: Bridge,
  chainId: number,
  payer: Address,
  { to, asset = zeroAddress, amount, payload, revert }: Crossing,
): Promise<Call[]> {
  const [from, destination] = directionOf(bridge, chainId);
  const { gateway } = bridge.sides[from];
  const options = { ...DEFAULT_REVERT_OPTIONS, ...revert };
  const bytes = size(payload ?? "0x") + size(options.revertMessage);
  if (bytes > MAX_MESSAGE_BYTES)
    throwInvalidRequest(
      `The payload and revert message are ${bytes} bytes. The gateway takes ${MAX_MESSAGE_BYTES}.`,
    );
  if (amount === undefined)
    return [
      contractCall(
        { to: gateway },
        {
          abi,
          functionName: "call",
          args: [to, payload ?? throwInvalidRequest("Give an amount, a payload or both."), options],
        },
      ),
    ];

  const pair =
    bridge.assets.find(({ on }) => on[from].address === getAddress(asset)) ??
    throwInvalidRequest(`The bridge does not carry ${asset}.`);
  const unit = pair.on[from];
  const due = parseAmount(toDecimal(amount), unit);
  if (isBelow(toDecimal(amount), pair.minimum))
    throwInvalidRequest(`The least that the bridge carries is ${pair.minimum} ${unit.symbol}.`);
  if (rescale(due, unit, pair.on[destination]) === undefined)
    throwInvalidRequest(
      `The other side has ${pair.on[destination].decimals} decimals. Round ${describeAmount(due, unit)} first.`,
    );

  if (unit.address === zeroAddress) {
    const target = { to: gateway, value: due };
    return [
      payload
        ? contractCall(target, { abi, functionName: "depositAndCall", args: [to, payload, options] })
        : contractCall(target, { abi, functionName: "deposit", args: [to, options] }),
    ];
  }
  const target = { to: gateway, unit };
  return [
    ...(await approvalCalls(reader, { currency: unit.address, payer, spender: gateway, due })),
    payload
      ? contractCall(target, {
          abi,
          functionName: "depositAndCall",
          args: [to, due, asset, payload, options],
        })
      : contractCall(target, { abi, functionName: "deposit", args: [to, due, asset, options] }),
  ];
}

/** The crossing that pays a voucher's price from the other chain, or undefined if the bridge cannot carry it. */
export function voucherCrossing(
  bridge: Bridge,
  voucher: Voucher,
): (Crossing & { chainId: number; symbol: string }) | undefined {
  if (!bridge.sides.some(({ chainId }) => chainId === voucher.chainId)) return undefined;
  const [home, across] = directionOf(bridge, voucher.chainId);
  const currency = voucher.currency.address === NATIVE_CURRENCY ? zeroAddress : voucher.currency.address;
  const pair = bridge.assets.find(({ on }) => on[home].address === currency);
  const { redeemer } = bridge.sides[home];
  if (!pair || !redeemer || isBelow(voucher.totalPrice, pair.minimum)) return undefined;
  const { address: asset, symbol } = pair.on[across];
  return {
    chainId: bridge.sides[across].chainId,
    to: redeemer,
    asset,
    symbol,
    amount: voucher.totalPrice,
    payload: concat([voucher.token.address, encodeMint(voucher)]),
  };
}
