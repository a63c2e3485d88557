import { and, eq, isNotNull } from "drizzle-orm";
import { type Address, type Hex, numberToHex } from "viem";
import { sum } from "../../protocol/amount.ts";
import { revertDataOf } from "../../protocol/explain-failure.ts";
import type { Chain } from "../chain/chains.ts";
import { isNodeFailure } from "../chain/failures.ts";
import type { Context } from "./context.ts";
import { attach, isWaiting, markRefused } from "./dispatch.ts";
import { openingFees, readMarket } from "./fees.ts";
import { relays, type TransactionRow } from "./schema.ts";
import { failRelays } from "./settle.ts";
import { nextNonce, storeNew } from "./transactions.ts";

export type DirectCall = { from: Address; to: Address; data: Hex; value: bigint; gas: bigint };

/** Nodes keep only so many of one account's transactions. */
const MOST_UNMINED = 16;
const CONSIDERED = 100;

/** Its revert data, or nothing if it would succeed. */
export async function tryDirect(
  { client }: Chain,
  { value, gas, ...call }: DirectCall,
): Promise<Hex | undefined> {
  try {
    await client.request({
      method: "eth_call",
      params: [{ ...call, value: numberToHex(value), gas: numberToHex(gas) }, "latest"],
    });
    return undefined;
  } catch (error) {
    if (isNodeFailure(error)) throw error;
    return revertDataOf(error) ?? "0x";
  }
}

/** Stores a transaction for each waiting relay that names its sender. One that its sender cannot afford holds up no other. */
export async function* dispatchDirect(
  context: Context,
  unmined: TransactionRow[],
): AsyncGenerator<TransactionRow> {
  const { db, chain, vault } = context;
  const waiting = await db
    .select()
    .from(relays)
    .where(and(isWaiting(chain.id), isNotNull(relays.sender)))
    .orderBy(relays.position)
    .limit(CONSIDERED);
  if (waiting.length === 0) return;
  const market = await readMarket(chain);
  if (market.baseFee > chain.relaying.feeCeiling) return;
  const fees = openingFees(market, chain.relaying.feeCeiling);

  for (const relay of waiting) {
    const from = relay.sender as Address;
    if (from !== vault.addressOf("bridge")) {
      await db.transaction((tx) => failRelays(tx, eq(relays.id, relay.id), "Its key was replaced."));
      continue;
    }
    const own = unmined.filter(({ sender }) => sender === from);
    if (own.length >= MOST_UNMINED) continue;
    const call = {
      to: relay.contract,
      data: relay.data,
      value: relay.value ?? 0n,
      gas: BigInt(relay.gasLimit),
    };
    const spare = (await chain.client.getBalance({ address: from })) - sum(own.map(({ maxCost }) => maxCost));
    if (spare < call.value + call.gas * fees.maxFeePerGas) continue;

    const revertData = await tryDirect(chain, { ...call, from });
    if (revertData)
      await markRefused(context, relay, revertData, Number(await chain.client.getBlockNumber()));
    else
      yield await storeNew(
        context,
        from,
        { ...call, ...fees, nonce: await nextNonce(context, from) },
        (tx, id) => attach(tx, id, [relay]),
      );
  }
}
