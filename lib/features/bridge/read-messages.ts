import { and, desc, eq, lt } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { toCursorPage } from "../../platform/db/cursor-page.ts";
import type { Database } from "../../platform/db/database.ts";
import type { Platform } from "../../platform/platform.ts";
import { explainRelayRevert } from "../../platform/relayer/explain.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { BridgeMessage, MessageQuery } from "../../protocol/api/bridge.ts";
import type { CursorPage } from "../../protocol/api/core/fields.ts";
import {
  bridgeOutcomes,
  bridges,
  type MessageRow,
  bridgeMessages as messages,
  type OutcomeRow,
} from "./schema.ts";

export type TrackedMessage = { message: MessageRow; delivery: OutcomeRow | null; refund: OutcomeRow | null };

const [delivery, refund] = [alias(bridgeOutcomes, "delivery"), alias(bridgeOutcomes, "refund")];

/** A query for messages with their outcomes on both chains. The caller adds its own conditions. */
export function trackedMessages(db: Database) {
  return db
    .select({ position: messages.position, message: messages, delivery, refund })
    .from(messages)
    .leftJoin(delivery, and(eq(delivery.id, messages.id), eq(delivery.chainId, messages.toChainId)))
    .leftJoin(refund, and(eq(refund.id, messages.id), eq(refund.chainId, messages.chainId)));
}

function describe({ message, delivery, refund }: TrackedMessage): BridgeMessage {
  const { id, status, note, chainId, toChainId, sender, receiver, symbol, decimals, sentIn } = message;
  return {
    ...{ id, status, note, chainId, toChainId, sender, receiver, sentIn },
    failure: delivery?.revertData
      ? explainRelayRevert({ abi: [] }, { symbol: "base units", decimals: 0 }, delivery.revertData)
      : null,
    isCall: message.payload !== null,
    asset: { address: message.asset, symbol, decimals },
    amount: formatAmount(message.amount, message),
    deliveryIn: delivery?.transactionHash ?? null,
    refundIn: refund?.transactionHash ?? null,
    refundedTo: refund?.paidTo ?? null,
    createdAt: message.createdAt.toISOString(),
  };
}

export async function listMessages(
  { db, indexer }: Platform,
  { sender, transaction, status, cursor, pageSize }: MessageQuery,
): Promise<CursorPage<BridgeMessage>> {
  const [bridge] = await db.select().from(bridges);
  await Promise.all((bridge?.sides ?? []).map(({ chainId }) => indexer.refresh(chainId)));
  const rows = await trackedMessages(db)
    .where(
      and(
        sender && eq(messages.sender, sender),
        transaction && eq(messages.sentIn, transaction),
        status && eq(messages.status, status),
        cursor === undefined ? undefined : lt(messages.position, cursor),
      ),
    )
    .orderBy(desc(messages.position))
    .limit(pageSize + 1);
  return toCursorPage(rows, pageSize, describe);
}
