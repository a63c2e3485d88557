import { decodeErrorResult, type Hex, toFunctionSelector, zeroAddress } from "viem";
import type { Platform } from "../../platform/platform.ts";
import { explainRelayRevert } from "../../platform/relayer/explain.ts";
import { overCeilingMessage } from "../../platform/relayer/pause-messages.ts";
import { simulateDirect } from "../../platform/relayer/send/dispatch-direct.ts";
import { gatewayAbi as abi } from "../../protocol/generated/gateway.abi.ts";
import { findBudgetDelay } from "./gas-budget.ts";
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

  const overBudget = message.waived
    ? undefined
    : await findBudgetDelay(platform, bridge, side, message, call);
  if (overBudget) return waiting(overBudget);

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
