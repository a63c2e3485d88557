import { and, desc, eq, lt, type SQL, sql } from "drizzle-orm";
import type { Hex } from "viem";
import { anyOf } from "../../platform/db/bulk.ts";
import { toCursorPage } from "../../platform/db/cursor-page.ts";
import { coalesce } from "../../platform/jobs/coalesce.ts";
import type { Platform } from "../../platform/platform.ts";
import { type RelayRow, relays, relayTransactions } from "../../platform/relayer/schema.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { CursorPage } from "../../protocol/api/core/fields.ts";
import type { Relay, RelayEntry, RelayQuery } from "../../protocol/api/relays.ts";
import { AppError } from "../../protocol/errors.ts";

type Found = Pick<RelayRow, "id" | "chainId" | "status" | "reason"> & { hash: Hex | null };

const columns = {
  id: relays.id,
  chainId: relays.chainId,
  status: relays.status,
  reason: relays.reason,
  /** The transaction that landed it, or else our newest attempt. */
  hash: sql<Hex | null>`case when ${relays.status} = 'submitted'
    then (select hashes[1] from ${relayTransactions} sent where sent.id = transaction_id)
    else ${relays.transactionHash} end`,
};

function toRelay({ relayer }: Platform, { id, chainId, status, reason, hash }: Found): Relay {
  const waiting = status === "queued" || status === "submitted";
  return {
    id,
    status,
    transactionHash: hash ?? undefined,
    reason: (waiting ? relayer.pauseOf(chainId) : reason) ?? undefined,
  };
}

export async function getRelay(platform: Platform, id: string): Promise<Relay> {
  const [found] = await platform.db.select(columns).from(relays).where(eq(relays.id, id));
  if (!found) throw new AppError("not_found", "No relay has this id.");
  return toRelay(platform, found);
}

/** Reads a relay for a request that is polling it. All such requests share one query in each tenth of a second. */
export const watchRelay = coalesce(
  async (platform: Platform, ids: string[]) => {
    const rows = await platform.db.select(columns).from(relays).where(anyOf(relays.id, ids));
    const found = new Map(rows.map((row) => [row.id, toRelay(platform, row)]));
    return ids.map((id) => found.get(id) as Relay);
  },
  { gatherMs: 100, most: 10_000 },
);

export async function listRelays(platform: Platform, query: RelayQuery): Promise<CursorPage<RelayEntry>> {
  const { position, contract, kind, wallet, amount, symbol, decimals, createdAt } = relays;
  const rows = await platform.db
    .select({ ...columns, position, contract, kind, wallet, amount, symbol, decimals, createdAt })
    .from(relays)
    .where(matches(query))
    .orderBy(desc(position))
    .limit(query.pageSize + 1);
  return toCursorPage(rows, query.pageSize, (row) => ({
    ...toRelay(platform, row),
    chainId: row.chainId,
    token: { address: row.contract, symbol: row.symbol, decimals: row.decimals },
    kind: row.kind,
    wallet: row.wallet,
    amount: formatAmount(row.amount, row),
    createdAt: row.createdAt.toISOString(),
  }));
}

function matches({ chainId, status, airdrop, cursor }: RelayQuery): SQL | undefined {
  return and(
    chainId === undefined ? undefined : eq(relays.chainId, chainId),
    status && eq(relays.status, status),
    airdrop ? eq(relays.groupId, airdrop) : undefined,
    cursor === undefined ? undefined : lt(relays.position, cursor),
  );
}
