import { and, eq } from "drizzle-orm";
import { type Address, type Hex, parseTransaction } from "viem";
import { sum } from "../../protocol/amount.ts";
import { nowSeconds } from "../../protocol/time.ts";
import type { Context } from "./context.ts";
import { type Market, openingFees, raisedFees, readMarket } from "./fees.ts";
import { tooCostly, tooPoor } from "./pauses.ts";
import { relayTransactions, type TransactionRow } from "./schema.ts";
import { maxCostOf, ofSender, sign, storeNew, type Unsigned } from "./transactions.ts";

export type Broadcaster = {
  send(transaction: TransactionRow): Promise<void>;
  /** Does what it can to get these mined, given each sender's next nonce on chain. Returns why it cannot, if so. */
  push(unmined: TransactionRow[], nonces: Map<Address, number>): Promise<string | undefined>;
};

export function broadcaster(context: Context): Broadcaster {
  const { db, chain, log } = context;
  const { feeCeiling, stuckSeconds } = chain.relaying;
  /** By hash. Forgetting it costs no more than an early resend. */
  let sentAt = new Map<Hex | undefined, number>();
  let pause: string | undefined;

  /** A retired key holds nothing else up, and nobody should be told to fund one that may have leaked. */
  const lacksFunds = (sender: Address): string | undefined =>
    context.vault.retired.includes(sender) ? undefined : tooPoor(chain, [sender]);

  /** An error here proves nothing: the node may have taken the transaction and lost its reply. Only the chain tells. */
  async function send({ raw, hashes }: TransactionRow): Promise<void> {
    sentAt.set(hashes[0], Date.now());
    await chain.client
      .request({ method: "eth_sendRawTransaction", params: [raw] })
      .catch((err) => log.debug({ err }, "A send was not acknowledged"));
  }

  /** A node holds back a transaction until every nonce before it is used. */
  async function fillGap(sender: Address, nonce: number, market: Market): Promise<void> {
    const [known] = await db
      .select()
      .from(relayTransactions)
      .where(and(ofSender(context, sender), eq(relayTransactions.nonce, nonce)));
    await send(
      known ??
        (await storeNew(context, sender, {
          ...openingFees(market, feeCeiling),
          nonce,
          to: sender,
          gas: 21_000n,
        })),
    );
  }

  /** Replaces a transaction with the same calls at higher fees, if it is stuck and that is possible. */
  async function raise(old: TransactionRow, market: Market, spare: bigint): Promise<TransactionRow> {
    // Parsing leaves out a fee of zero.
    const unsigned = { maxFeePerGas: 0n, maxPriorityFeePerGas: 0n, ...parseTransaction(old.raw) } as Unsigned;
    const isPricedOut = unsigned.maxFeePerGas < market.baseFee;
    const isStuck = isPricedOut || nowSeconds() - old.signedAt >= stuckSeconds;
    const fees = isStuck && raisedFees(unsigned, market, feeCeiling);
    if (!fees || maxCostOf({ ...unsigned, ...fees }) - old.maxCost > spare) {
      if (isPricedOut) pause ??= fees ? lacksFunds(old.sender) : tooCostly(chain, market);
      return old;
    }

    const { to, data, value, gas } = unsigned;
    const signed = await sign(
      context,
      old.sender,
      { ...fees, nonce: old.nonce, to, data, value, gas },
      old.hashes,
    );
    const unraised = and(eq(relayTransactions.id, old.id), eq(relayTransactions.raw, old.raw));
    const [raised] = await db.update(relayTransactions).set(signed).where(unraised).returning();
    return raised ?? old;
  }

  async function push(unmined: TransactionRow[], nonces: Map<Address, number>): Promise<string | undefined> {
    sentAt = new Map(unmined.map(({ hashes }) => [hashes[0], sentAt.get(hashes[0]) ?? 0]));
    const due = unmined.filter(
      ({ hashes }) => Date.now() - (sentAt.get(hashes[0]) ?? 0) >= (stuckSeconds * 1000) / 3,
    );
    if (unmined.length === 0) pause = undefined;
    if (due.length === 0) return pause;

    const market = await readMarket(chain);
    pause = market.baseFee > feeCeiling ? tooCostly(chain, market) : undefined;
    for (const transaction of due) {
      const { sender } = transaction;
      const own = unmined.filter((other) => other.sender === sender);
      for (let nonce = nonces.get(sender) ?? transaction.nonce; nonce < transaction.nonce; nonce++) {
        if (!own.some((other) => other.nonce === nonce)) await fillGap(sender, nonce, market);
      }
      const balance = await chain.client.getBalance({ address: sender });
      if (balance < transaction.maxCost) pause = lacksFunds(sender) ?? pause;
      await send(await raise(transaction, market, balance - sum(own.map(({ maxCost }) => maxCost))));
    }
    return pause;
  }

  return { send, push };
}
