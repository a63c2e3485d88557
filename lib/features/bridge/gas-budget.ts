import { randomBytes } from "node:crypto";
import { type Address, bytesToHex, zeroAddress } from "viem";
import type { Chain } from "../../platform/chain/chains.ts";
import type { Platform } from "../../platform/platform.ts";
import { simulateDirect } from "../../platform/relayer/send/dispatch-direct.ts";
import { parseAmount } from "../../protocol/amount.ts";
import { spendingOn } from "../sponsorships/budgets.ts";
import { today } from "../sponsorships/sponsorship.ts";
import { coinsOf, type PricedCall } from "./gateway-calls.ts";
import type { BridgeRow, MessageRow, Side } from "./schema.ts";

/**
 * How far into the day's budget a message may go, in percent. A sender can make a message burn gas at no cost to them,
 * so the end of the budget is kept for messages that take little. A contract can act differently on chain than in a
 * simulation, so the very end is kept for those that run no contract's code.
 */
const SHARES = { heavy: 50n, lightWithCode: 75n, light: 100n };

/** What a wallet such as a Safe may use to receive coins, beyond a plain transfer. */
const LIGHT_EXTRA_GAS = 20_000n;

/** The reason why today's budget has no room for a call, if it has none. */
export async function findBudgetDelay(
  { db, chains, vault }: Platform,
  bridge: BridgeRow,
  side: Side,
  message: MessageRow,
  call: PricedCall,
): Promise<string | undefined> {
  const chain = chains.get(side.chainId);
  const coin = chain.nativeCurrency;
  const spent = await spendingOn(db, { chainId: chain.id, address: side.gateway }, today());

  function delayAt(percent: bigint): string | undefined {
    if (BigInt(spent.gas + call.gasReserved) * 100n > BigInt(bridge.dailyGas) * percent)
      return `The bridge has used today's gas budget on ${chain.name}. It goes on at midnight UTC.`;
    if (
      side.dailyCost &&
      (spent.cost + call.costReserved) * 100n > parseAmount(side.dailyCost, coin) * percent
    )
      return `Too little is left of today's budget of ${side.dailyCost} ${coin.symbol} on ${chain.name}. It goes on when gas gets cheaper, or at midnight UTC.`;
    return undefined;
  }
  // Measuring costs requests, so it is done only when the answer depends on it.
  if (!delayAt(SHARES.heavy)) return undefined;
  return (
    delayAt(SHARES.light) ?? delayAt(SHARES[await weigh(chain, vault.addressOf("bridge"), message, call)])
  );
}

async function weigh(
  chain: Chain,
  from: Address,
  { payload, refunding }: MessageRow,
  call: PricedCall,
): Promise<keyof typeof SHARES> {
  if (payload !== null || refunding.callOnRevert) return "heavy";
  if (coinsOf(call) === 0n) return "light";

  const mayAbort = call.kind === "refund" && refunding.abortAddress !== zeroAddress;
  const payees = mayAbort ? [call.receiver, refunding.abortAddress] : [call.receiver];
  const newAccount = bytesToHex(randomBytes(20));
  const gas =
    (await chain.client.estimateGas({ account: from, to: newAccount, value: 1n })) + LIGHT_EXTRA_GAS;
  for (const to of payees) {
    // Nodes word a precompile's failure in many ways, so any error counts as one.
    const failure = await simulateDirect(chain, { from, to, data: "0x", value: 1n, gas }).catch(() => "0x");
    if (failure) return "heavy";
  }
  const codes = await Promise.all(payees.map((address) => chain.client.getCode({ address })));
  return codes.some(Boolean) ? "lightWithCode" : "light";
}
