import { randomBytes } from "node:crypto";
import { and, eq, inArray } from "drizzle-orm";
import { bytesToHex, type Hex, zeroAddress } from "viem";
import type { Platform } from "../../platform/platform.ts";
import { enqueueRelays } from "../../platform/relayer/enqueue.ts";
import { describeAmount, parseAmount } from "../../protocol/amount.ts";
import type { MessageRetry, Withdrawal } from "../../protocol/api/bridge.ts";
import { AppError, refuse } from "../../protocol/errors.ts";
import { deliveryCall, toRelay } from "./gateway-calls.ts";
import { owedOn, readHolding } from "./liquidity.ts";
import { bridgeMessages, bridges, WAKE } from "./schema.ts";

export async function retryMessage(
  { db }: Platform,
  id: Hex,
  { refund, withoutCall }: MessageRetry,
): Promise<void> {
  const retried = await db
    .update(bridgeMessages)
    .set({
      ...WAKE,
      status: "confirmed",
      note: null,
      tries: 0,
      waived: true,
      withoutCall,
      ...(refund && { rejection: "The operator gave the delivery up." }),
    })
    .where(and(eq(bridgeMessages.id, id), inArray(bridgeMessages.status, ["held", "waiting"])))
    .returning();
  if (retried.length === 0) throw new AppError("not_found", "No message with this id is held or waiting.");
}

/** Only to an operator, so that a leaked admin key cannot take the coins. Tokens are withdrawn from their custody. */
export async function withdrawCoins(
  platform: Platform,
  { chainId, to, amount: typed }: Withdrawal,
): Promise<{ id: string }> {
  const { db, chains, config, vault } = platform;
  const side =
    (await db.select().from(bridges))[0]?.sides.find((candidate) => candidate.chainId === chainId) ??
    refuse(`The bridge is not on chain ${chainId}.`);
  if (
    !config.operators.some((operator) => operator.address === to && (operator.chainId ?? chainId) === chainId)
  )
    refuse(`${to} is not an operator on this chain.`);
  const { symbol, decimals } = chains.get(chainId).nativeCurrency;
  const amount = parseAmount(typed, { symbol, decimals });
  const { holder, balance } = await readHolding(platform, side, zeroAddress);

  const id = bytesToHex(randomBytes(32));
  const call = {
    ...deliveryCall({ id, sender: holder, receiver: to, asset: zeroAddress, amount }, null, 0),
    kind: "withdraw",
  };
  const relay = toRelay(side, vault.addressOf("bridge"), call, { id, amount, symbol, decimals, wallet: to });
  return platform.commit(async (tx) => {
    await tx.select().from(bridges).for("update");
    const free = balance - (await owedOn(tx, chainId, zeroAddress));
    if (amount >= free) {
      throw new AppError(
        "insufficient_balance",
        `The bridge has ${describeAmount(free > 0n ? free : 0n, { symbol, decimals })} free, and needs some of that for gas.`,
      );
    }
    await enqueueRelays(tx, [relay]);
    return { id: relay.id };
  });
}
