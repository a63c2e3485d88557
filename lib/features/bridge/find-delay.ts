import { decodeErrorResult, type Hex, toFunctionSelector, zeroAddress } from "viem";
import type { Platform } from "../../platform/platform.ts";
import { explainRelayRevert } from "../../platform/relayer/explain.ts";
import { overCeilingMessage } from "../../platform/relayer/pause-messages.ts";
import { simulateDirect } from "../../platform/relayer/send/dispatch-direct.ts";
import { parseAmount } from "../../protocol/amount.ts";
import { gatewayAbi as abi } from "../../protocol/generated/gateway.abi.ts";
import { spendingOn, today } from "../sponsorships/sponsorship.ts";
import { coinsOf, type PricedCall } from "./gateway-calls.ts";
import { confirmedBalance, findCustodian, owedOn } from "./liquidity.ts";
import type { BridgeRow, MessageRow, Side } from "./schema.ts";

/** A waiting message is tried again by itself. A held one needs an operator. */
export type Delay = { status: "waiting" | "held"; note: string };

const REFUND_FAILED = toFunctionSelector("RefundFailed(bytes)");

const waiting = (note: string): Delay => ({ status: "waiting", note });

/** The reason why a call should not be sent now, if there is one. */
export async function findDelay(
  platform: Platform,
  bridge: BridgeRow,
  side: Side,
  message: MessageRow,
  call: PricedCall,
): Promise<Delay | undefined> {
  const { db, chains, vault } = platform;
  const chain = chains.get(side.chainId);

  // Code of a stranger's choosing can burn gas at no cost to them, so it may use only half of the budget.
  const runsCode =
    message.payload !== null ||
    message.refunding.callOnRevert ||
    (coinsOf(call) > 0n && (await chain.client.getCode({ address: call.receiver })));
  const shares = runsCode ? 2 : 1;
  const spent = await spendingOn(db, { chainId: chain.id, address: side.gateway }, today());
  if (!message.waived && (spent.gas + call.gasReserved) * shares > bridge.dailyGas)
    return waiting(`The bridge has used today's gas budget on ${chain.name}. It goes on at midnight UTC.`);
  const coin = chain.nativeCurrency;
  const dailyCost = side.dailyCost && !message.waived ? parseAmount(side.dailyCost, coin) : undefined;
  if (dailyCost !== undefined && (spent.cost + call.costReserved) * BigInt(shares) > dailyCost) {
    return waiting(
      `Too little is left of today's budget of ${side.dailyCost} ${coin.symbol} on ${chain.name}. It goes on when gas gets cheaper, or at midnight UTC.`,
    );
  }

  async function freeOf(asset: PricedCall["asset"]): Promise<bigint> {
    const holder = await findCustodian(platform, side, asset);
    // A deposit is held back from other payouts so that it can be refunded, so its refund may use the whole balance.
    if (call.kind === "refund" && call.amount > 0n && asset === call.asset) return holder.balance();
    return (await confirmedBalance(db, holder)) - (await owedOn(db, chain.id, asset));
  }
  const coins = await freeOf(zeroAddress);
  if (call.amount > 0n && (call.asset === zeroAddress ? coins : await freeOf(call.asset)) < call.amount) {
    return waiting(`The bridge has too little liquidity on ${chain.name}. It goes on when more arrives.`);
  }
  if (call.market.baseFee > chain.relaying.feeCeiling) return waiting(overCeilingMessage(chain, call.market));
  if (coins < coinsOf(call) + call.mostFee) {
    return waiting(
      `The bridge has too little ${chain.nativeCurrency.symbol} for gas on ${chain.name}. It goes on when more arrives.`,
    );
  }

  const revertData = await simulateDirect(chain, {
    from: vault.addressOf("bridge"),
    to: side.gateway,
    data: call.data,
    value: coinsOf(call),
    gas: call.transactionGas,
  });
  if (!revertData) return undefined;
  if (!revertData.startsWith(REFUND_FAILED))
    return waiting(`On ${chain.name}: ${explainRelayRevert({ abi }, message, revertData)}`);
  const [reason] = decodeErrorResult({ abi, data: revertData }).args as [Hex];
  return { status: "held", note: `Its refund failed too. ${explainRelayRevert({ abi }, message, reason)}` };
}
