import { and, eq } from "drizzle-orm";
import type { Address } from "viem";
import { greatest } from "../../../protocol/amount.ts";
import { nowSeconds } from "../../../protocol/time.ts";
import type { RelayerContext } from "../context.ts";
import { type Market, openingFees, readMarket } from "../gas/fees.ts";
import { type Constraints, constraintsFor } from "../gas/fit.ts";
import type { NodeLimits } from "../gas/node-limits.ts";
import {
  callRefusedMessage,
  describeObstacle,
  notMinedMessage,
  outOfFundsMessage,
  quoteNode,
  sendRefusedMessage,
} from "../pause-messages.ts";
import { relayTransactions, type TransactionRow } from "../schema.ts";
import { committedBy, ofSender, storeNew, toUnsigned } from "../transactions.ts";
import { type Remedy, raiseFees, rebuild, replaceWithEmpty } from "./replace.ts";
import { classifyRefusal, learnLimit, type RefusalKind } from "./send-errors.ts";
import { planTransfer } from "./sweep.ts";

export type Broadcaster = {
  send(transaction: TransactionRow): Promise<void>;
  /** Resends, reprices or rebuilds these as needed. `nonces` has each sender's next nonce on chain. */
  push(unmined: TransactionRow[], nonces: Map<Address, number>): Promise<Pushed>;
  /** True if the node refused its last send, so that a later nonce would only wait behind it. */
  isRefused(transaction: TransactionRow): boolean;
};

type Pushed = {
  /** The same transactions, in their newest versions. */
  unmined: TransactionRow[];
  /** The reason why one of them is not being mined. */
  pause?: string;
  areAllHeld: boolean;
};

/** What is known of a transaction's sends. Forgetting it costs no more than an early resend. */
type Progress = {
  sentAt: number;
  /** `times` counts the refusals in a row of these same bytes. */
  refusal?: { kind: RefusalKind; words: string; times: number };
  rebuilds: number;
  /** Why its fees could not be raised, or why it has waited so long. */
  obstacle?: string;
};

/**
 * A refusal in unknown words may be a passing fault. After this many in a row, the transaction is taken to be the
 * cause.
 */
const REFUSALS_TO_REMEASURE = 4;
const REFUSALS_TO_SPLIT = 6;
/** How long batches stay smaller after a refusal that named no cause, and so may have ended by itself. */
const GUESS_KEPT_MS = 120_000;
/**
 * This many rebuilds happen at once, which is enough to halve a batch down to one call. Later ones wait for a resend.
 */
const PROMPT_REBUILDS = 8;
/** After how many times `stuckSeconds` an operator is told of a transaction that is only slow. */
const STUCK_PERIODS_TO_REPORT = 4;
/** The most missing nonces to fill at a time, since a lagging node can show a gap of any length. */
const MOST_GAPS = 16;

function remedyFor({ kind, times }: NonNullable<Progress["refusal"]>): Remedy | undefined {
  switch (kind) {
    case "fee cap":
    case "funds":
      return "lower cost";
    case "too large":
      return "fewer calls";
    case "too little gas":
      return "more gas";
    case "other":
      if (times === REFUSALS_TO_REMEASURE) return "more gas";
      return times >= REFUSALS_TO_SPLIT ? "fewer calls" : undefined;
    case "taken":
    case "out of turn":
    case "underpriced":
    case "unheard":
      return undefined;
  }
}

export function broadcaster(context: RelayerContext, limits: NodeLimits): Broadcaster {
  const { db, chain, log, vault } = context;
  const { feeCeiling, stuckSeconds } = chain.relaying;
  /** By the transaction's id. */
  const known = new Map<number, Progress>();

  function progressOf({ id }: TransactionRow): Progress {
    const progress = known.get(id) ?? { sentAt: 0, rebuilds: 0 };
    known.set(id, progress);
    return progress;
  }

  /** An error here does not prove that the transaction is dead: the node may have passed it on. Only the chain tells. */
  async function send(transaction: TransactionRow): Promise<void> {
    const progress = progressOf(transaction);
    progress.sentAt = Date.now();
    try {
      await chain.client.request({ method: "eth_sendRawTransaction", params: [transaction.raw] });
      progress.refusal = undefined;
    } catch (error) {
      const words = chain.explain(error);
      const kind = classifyRefusal(error, words);
      // A try that got no verdict does not interrupt a run of refusals.
      if (kind === "unheard" && progress.refusal?.kind === "other") return;
      const times = progress.refusal?.kind === kind ? progress.refusal.times + 1 : 1;
      progress.refusal = kind === "taken" ? undefined : { kind, words, times };
      if (kind === "taken") return;
      const { gas, maxFeePerGas } = toUnsigned(transaction);
      learnLimit(limits, kind, words, gas * maxFeePerGas);
      if (times === 1)
        log.warn(
          { chainId: chain.id, hash: transaction.hashes[0] },
          `A transaction was not taken. ${quoteNode(words)}`,
        );
    }
  }

  /** A node holds back a transaction until every nonce before it is used. */
  async function fillGaps(first: TransactionRow, next: number, market: Market): Promise<void> {
    const { sender } = first;
    for (let nonce = next; nonce < Math.min(first.nonce, next + MOST_GAPS); nonce++) {
      const [stored] = await db
        .select()
        .from(relayTransactions)
        .where(and(ofSender(context, sender), eq(relayTransactions.nonce, nonce)));
      if (stored && !stored.settled) continue;
      const fees = openingFees(market, feeCeiling);
      await send(
        stored ??
          (await storeNew(context, sender, { ...(await planTransfer(chain, sender, sender, fees)), nonce })),
      );
    }
  }

  /** Fees rise only when blocks have passed without it, or when the node names them as its reason. */
  async function raiseIfStuck(
    old: TransactionRow,
    room: Constraints,
    progress: Progress,
  ): Promise<TransactionRow> {
    const { maxFeePerGas, maxPriorityFeePerGas } = toUnsigned(old);
    const isUnderpriced = progress.refusal?.kind === "underpriced";
    // The node knows the next block's base fee, which can be far from the head's.
    const asked = isUnderpriced ? (await chain.client.getGasPrice()) - room.market.tip : 0n;
    const market = { ...room.market, baseFee: greatest(room.market.baseFee, asked) };
    const haveBlocksPassed = market.block !== old.signedIn;
    const waited = nowSeconds() - old.signedAt;
    const isPricedOut = maxFeePerGas < market.baseFee || (isUnderpriced && maxPriorityFeePerGas < market.tip);
    const isPassedOver = haveBlocksPassed && waited >= stuckSeconds && (isUnderpriced || !progress.refusal);

    const raised =
      isPricedOut || isPassedOver ? await raiseFees(context, old, { ...room, market }) : undefined;
    if (raised && !("cause" in raised)) return raised;
    if (isPricedOut)
      progress.obstacle = describeObstacle(chain, raised ?? { cause: "ceiling", market }, limits, [
        old.sender,
      ]);
    else if (waited >= STUCK_PERIODS_TO_REPORT * stuckSeconds)
      progress.obstacle = notMinedMessage(chain, old, haveBlocksPassed);
    return old;
  }

  /** Sends a transaction again, in a new version if that stands a better chance. */
  async function resend(old: TransactionRow, room: Constraints): Promise<TransactionRow> {
    const progress = progressOf(old);
    progress.obstacle = undefined;
    const { refusal } = progress;
    const remedy = refusal && remedyFor(refusal);
    const rebuilt = remedy && (await rebuild(context, old, remedy, room));
    const isHopeless = !rebuilt && remedy === "fewer calls" && refusal && refusal.times >= REFUSALS_TO_SPLIT;
    const emptied = isHopeless
      ? await replaceWithEmpty(context, old, room, callRefusedMessage(refusal.words))
      : undefined;
    const current = rebuilt ?? emptied ?? (await raiseIfStuck(old, room, progress));
    if (rebuilt || emptied) {
      // A node that gave no reason gets one smaller batch after another, without the count starting afresh.
      if (refusal?.kind !== "other") progress.refusal = undefined;
      progress.rebuilds++;
    }
    await send(current);
    if (rebuilt && remedy === "fewer calls" && !progress.refusal)
      limits.set("batchGas", toUnsigned(rebuilt).gas, refusal?.kind === "other" ? GUESS_KEPT_MS : undefined);
    return current;
  }

  function isDue(transaction: TransactionRow): boolean {
    const { sentAt, refusal, rebuilds } = progressOf(transaction);
    const hasRemedy = refusal?.times === 1 && (remedyFor(refusal) || refusal.kind === "underpriced");
    return (hasRemedy && rebuilds < PROMPT_REBUILDS) || Date.now() - sentAt >= (stuckSeconds * 1000) / 3;
  }

  function blockerOf(transaction: TransactionRow): string | undefined {
    const { refusal, obstacle } = progressOf(transaction);
    if (!refusal || refusal.times < 2) return obstacle;
    if (refusal.kind === "funds")
      return `${outOfFundsMessage(chain, [transaction.sender])} ${quoteNode(refusal.words)}`;
    if (obstacle && refusal.kind === "underpriced") return `${obstacle} ${quoteNode(refusal.words)}`;
    return sendRefusedMessage(chain, transaction.sender, refusal.words);
  }

  async function push(given: TransactionRow[], nonces: Map<Address, number>): Promise<Pushed> {
    for (const id of known.keys()) if (!given.some((transaction) => transaction.id === id)) known.delete(id);
    const unmined = given.toSorted((a, b) => a.nonce - b.nonce);
    const balances = new Map<Address, bigint>();

    for (const [index, transaction] of unmined.entries()) {
      if (!isDue(transaction)) continue;
      const { sender } = transaction;
      const market = await readMarket(chain, limits);
      await fillGaps(transaction, nonces.get(sender) ?? transaction.nonce, market);
      const balance = balances.get(sender) ?? (await chain.client.getBalance({ address: sender }));
      balances.set(sender, balance);
      // Earlier nonces are paid for first. A later transaction that is left short is rebuilt when its turn comes.
      const spare = balance - committedBy(sender, unmined.slice(0, index));
      unmined[index] = await resend(transaction, constraintsFor(chain, market, limits, spare));
      const { refusal } = progressOf(transaction);
      if (!refusal && balance < unmined[index].maxCost)
        progressOf(transaction).obstacle = outOfFundsMessage(chain, [sender]);
    }

    // A retired key holds nothing else up, and nobody should be told to fund one that may have leaked.
    const pause = unmined
      .filter(({ sender }) => !vault.retiredBridgeAddresses.includes(sender))
      .map(blockerOf)
      .find(Boolean);
    return { unmined, pause, areAllHeld: unmined.length > 0 && unmined.every(blockerOf) };
  }

  return { send, push, isRefused: (transaction) => Boolean(known.get(transaction.id)?.refusal) };
}
