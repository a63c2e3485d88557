import { decodeErrorResult, type Hex, toFunctionSelector, zeroAddress } from "viem";
import type { Platform } from "../../platform/platform.ts";
import { tryDirect } from "../../platform/relayer/dispatch-direct.ts";
import { explain } from "../../platform/relayer/explain.ts";
import { openingFees, readMarket } from "../../platform/relayer/fees.ts";
import { tooCostly } from "../../platform/relayer/pauses.ts";
import { gatewayAbi as abi } from "../../protocol/generated/gateway.abi.ts";
import { gasOn, today } from "../relays/sponsorship.ts";
import { coinsOf, type GatewayCall } from "./gateway-calls.ts";
import { confirmedBalance, findHolder, owedOn } from "./liquidity.ts";
import type { BridgeRow, MessageRow, Side } from "./schema.ts";

/** What waits is tried again by itself. What is held needs an operator. */
export type Delay = { status: "waiting" | "held"; note: string };

const REFUND_FAILED = toFunctionSelector("RefundFailed(bytes)");

const waiting = (note: string): Delay => ({ status: "waiting", note });

/** Why a call should not be sent now. */
export async function findDelay(
  platform: Platform,
  bridge: BridgeRow,
  side: Side,
  message: MessageRow,
  call: GatewayCall,
): Promise<Delay | undefined> {
  const { db, chains, vault } = platform;
  const chain = chains.get(side.chainId);

  // Code of a stranger's choosing can burn gas at no cost to them, so it may use only half of the budget.
  const runsCode =
    message.payload !== null ||
    message.refunding.callOnRevert ||
    (coinsOf(call) > 0n && (await chain.client.getCode({ address: call.receiver })));
  const budget = runsCode ? bridge.dailyGas / 2 : bridge.dailyGas;
  if (
    !message.waived &&
    (await gasOn(db, { chainId: chain.id, address: side.gateway }, today())) + call.gas > budget
  ) {
    return waiting(`The bridge has used today's gas budget on ${chain.name}. It goes on at midnight UTC.`);
  }

  async function freeOf(asset: GatewayCall["asset"]): Promise<bigint> {
    const holder = await findHolder(platform, side, asset);
    // What is kept back is kept for this.
    if (call.kind === "refund" && call.amount > 0n && asset === call.asset) return holder.balance();
    return (await confirmedBalance(db, holder)) - (await owedOn(db, chain.id, asset));
  }
  const coins = await freeOf(zeroAddress);
  if (call.amount > 0n && (call.asset === zeroAddress ? coins : await freeOf(call.asset)) < call.amount) {
    return waiting(`The bridge has too little liquidity on ${chain.name}. It goes on when more arrives.`);
  }
  const market = await readMarket(chain);
  if (market.baseFee > chain.relaying.feeCeiling) return waiting(tooCostly(chain, market));
  const { maxFeePerGas } = openingFees(market, chain.relaying.feeCeiling);
  if (coins < coinsOf(call) + BigInt(call.gas) * maxFeePerGas) {
    return waiting(
      `The bridge has too little ${chain.nativeCurrency.symbol} for gas on ${chain.name}. It goes on when more arrives.`,
    );
  }

  const revertData = await tryDirect(chain, {
    from: vault.addressOf("bridge"),
    to: side.gateway,
    data: call.data,
    value: coinsOf(call),
    gas: BigInt(call.gas),
  });
  if (!revertData) return undefined;
  if (!revertData.startsWith(REFUND_FAILED))
    return waiting(`On ${chain.name}: ${explain({ abi }, message, revertData)}`);
  const [reason] = decodeErrorResult({ abi, data: revertData }).args as [Hex];
  return { status: "held", note: `Its refund failed too. ${explain({ abi }, message, reason)}` };
}
