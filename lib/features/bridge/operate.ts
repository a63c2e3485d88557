import { randomBytes } from "node:crypto";
import { and, eq, inArray } from "drizzle-orm";
import { type Address, bytesToHex, type Hex, zeroAddress } from "viem";
import type { Platform } from "../../platform/platform.ts";
import { readSchedule } from "../../platform/relayer/gas/prices.ts";
import { enqueueRelays } from "../../platform/relayer/queue/enqueue.ts";
import { describeAmount, parseAmount } from "../../protocol/amount.ts";
import type { MessageRetry, Withdrawal } from "../../protocol/api/bridge.ts";
import { AppError, throwInvalidRequest } from "../../protocol/errors.ts";
import { deliveryCall, priceCall, toRelay } from "./gateway-calls.ts";
import { confirmedBalance, findCustodian, owedOn } from "./liquidity.ts";
import { bridgeMessages, bridges, WAKE } from "./schema.ts";
import { NOT_CARRIED, termsOf } from "./to-message.ts";

function assertOperator({ config }: Platform, address: Address, chainId: number): void {
  if (
    !config.operators.some(
      (operator) => operator.address === address && (operator.chainId ?? chainId) === chainId,
    )
  )
    throwInvalidRequest(`${address} is not an operator on this chain.`);
}

export async function retryMessage(
  platform: Platform,
  id: Hex,
  { refund, withoutCall, abortTo }: MessageRetry,
): Promise<void> {
  const { db } = platform;
  const [message] = await db.select().from(bridgeMessages).where(eq(bridgeMessages.id, id));
  if (message && abortTo && abortTo !== message.sender) assertOperator(platform, abortTo, message.chainId);
  const [bridge] = await db.select().from(bridges);
  const retried = await db
    .update(bridgeMessages)
    .set({
      // Its asset may have been mapped since.
      ...(bridge && message?.rejection === NOT_CARRIED && termsOf(bridge, message)),
      ...WAKE,
      status: "confirmed",
      note: null,
      tries: 0,
      waived: true,
      withoutCall,
      ...(message && abortTo && { refunding: { ...message.refunding, abortAddress: abortTo } }),
      ...(refund && { rejection: "The operator gave the delivery up." }),
    })
    .where(and(eq(bridgeMessages.id, id), inArray(bridgeMessages.status, ["held", "waiting"])))
    .returning();
  if (retried.length === 0) throw new AppError("not_found", "No message with this id is held or waiting.");
}

/** Withdraws the chain's coin from the bridge's key. An operator withdraws tokens from the custody contract instead. */
export async function withdrawCoins(
  platform: Platform,
  { chainId, to, amount: typed }: Withdrawal,
): Promise<{ id: string }> {
  const { db, chains } = platform;
  const side =
    (await db.select().from(bridges))[0]?.sides.find((candidate) => candidate.chainId === chainId) ??
    throwInvalidRequest(`The bridge is not on chain ${chainId}.`);
  assertOperator(platform, to, chainId);
  const chain = chains.get(chainId);
  const { symbol, decimals } = chain.nativeCurrency;
  const amount = parseAmount(typed, { symbol, decimals });
  const holder = await findCustodian(platform, side, zeroAddress);
  const balance = await confirmedBalance(db, holder);

  const id = bytesToHex(randomBytes(32));
  const delivery = { id, sender: holder.address, receiver: to, asset: zeroAddress, amount };
  const call = await priceCall(chain, {
    ...deliveryCall(delivery, null, 0, await readSchedule(chain)),
    kind: "withdraw",
  });
  const relay = toRelay(side, holder.address, call, { id, amount, symbol, decimals, wallet: to });
  return platform.commit(async (tx) => {
    await tx.select().from(bridges).for("update");
    const most = balance - (await owedOn(tx, chainId, zeroAddress)) - call.mostFee;
    if (amount > most) {
      throw new AppError(
        "insufficient_balance",
        `At most ${describeAmount(most > 0n ? most : 0n, { symbol, decimals })} can be withdrawn now. The rest is owed, or pays the gas.`,
      );
    }
    await enqueueRelays(tx, [relay]);
    return { id: relay.id };
  });
}
