import { and, eq, isNotNull } from "drizzle-orm";
import { type Address, type Hex, numberToHex } from "viem";
import { least } from "../../../protocol/amount.ts";
import { revertDataOf } from "../../../protocol/chain/explain-failure.ts";
import { MAX_TRANSACTION_GAS } from "../../../protocol/chain/gas-schedule.ts";
import type { Chain } from "../../chain/chains.ts";
import { isNodeFailure } from "../../chain/failures.ts";
import type { RelayerContext } from "../context.ts";
import { readMarket } from "../gas/fees.ts";
import { constraintsFor, fitDirect } from "../gas/fit.ts";
import type { NodeLimits } from "../gas/node-limits.ts";
import { describeObstacle } from "../pause-messages.ts";
import { paddingAfter } from "../queue/retry.ts";
import { relays, type TransactionRow } from "../schema.ts";
import { failRelays } from "../settle/finish-relays.ts";
import { committedBy, nextNonce, storeNew } from "../transactions.ts";
import { attach, isWaiting, markRefused } from "./dispatch.ts";

export type DirectCall = { from: Address; to: Address; data: Hex; value: bigint; gas: bigint };

/** Nodes keep only so many of one account's transactions. */
const MOST_UNMINED = 16;
const CONSIDERED = 100;

/** Simulates the call. Returns its revert data, or nothing if it would succeed. */
export async function simulateDirect(
  { client }: Chain,
  { value, gas, ...call }: DirectCall,
): Promise<Hex | undefined> {
  try {
    await client.request({
      method: "eth_call",
      params: [
        { ...call, value: numberToHex(value), gas: numberToHex(least(gas, BigInt(MAX_TRANSACTION_GAS))) },
        "latest",
      ],
    });
    return undefined;
  } catch (error) {
    if (isNodeFailure(error)) throw error;
    return revertDataOf(error) ?? "0x";
  }
}

/**
 * Stores and sends a transaction for each waiting relay that names its sender. A relay that cannot go holds up no
 * other, and the reason for the first such one is returned.
 */
export async function dispatchDirect(
  context: RelayerContext,
  limits: NodeLimits,
  unmined: TransactionRow[],
  send: (stored: TransactionRow) => Promise<void>,
): Promise<string | undefined> {
  const { db, chain, vault } = context;
  const waiting = await db
    .select()
    .from(relays)
    .where(and(isWaiting(chain.id), isNotNull(relays.sender)))
    .orderBy(relays.position)
    .limit(CONSIDERED);
  let pause: string | undefined;

  for (const relay of waiting) {
    const from = relay.sender as Address;
    if (from !== vault.addressOf("bridge")) {
      await db.transaction((tx) => failRelays(tx, eq(relays.id, relay.id), "Its key was replaced."));
      continue;
    }
    if (unmined.filter(({ sender }) => sender === from).length >= MOST_UNMINED) continue;
    const market = await readMarket(chain, limits);
    if (market.baseFee > chain.relaying.feeCeiling)
      return describeObstacle(chain, { cause: "ceiling", market }, limits, [from]);

    const call = { to: relay.contract, data: relay.data, value: relay.value ?? 0n };
    const spare = (await chain.client.getBalance({ address: from })) - committedBy(from, unmined);
    const room = constraintsFor(chain, market, limits, spare);
    const plan = await fitDirect(chain, call, relay.gasLimit, room, paddingAfter(relay.retries));
    if ("cause" in plan) {
      pause ??= describeObstacle(chain, plan, limits, [from]);
      continue;
    }

    const revertData = await simulateDirect(chain, { ...call, from, gas: plan.unsigned.gas });
    if (revertData) await markRefused(context, relay, revertData, (await chain.head.fresh()).number);
    else {
      const unsigned = { ...plan.unsigned, nonce: await nextNonce(context, from) };
      await send(await storeNew(context, from, unsigned, (tx, id) => attach(tx, id, [relay])));
    }
  }
  return pause;
}
