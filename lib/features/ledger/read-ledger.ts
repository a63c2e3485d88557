import { and, desc, eq, gte, isNull, like, lt, or, type SQL, sql } from "drizzle-orm";
import { type Hex, isHash } from "viem";
import { toCursorPage } from "../../platform/db/cursor-page.ts";
import type { Database } from "../../platform/db/database.ts";
import { clockOf } from "../../platform/indexer/progress.ts";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { CursorPage } from "../../protocol/api/core/fields.ts";
import type { LedgerFilter, LedgerQuery, Voucher, VoucherStatus } from "../../protocol/api/vouchers.ts";
import { AppError } from "../../protocol/errors.ts";
import { campaigns } from "../campaigns/schema.ts";
import { isToken } from "../tokens/find-token.ts";
import { tokens } from "../tokens/schema.ts";
import { vouchers } from "../vouchers/schema.ts";
import { isIssued } from "../vouchers/stage-batch.ts";
import { toSignedVoucher } from "../vouchers/to-signed-voucher.ts";

type LedgerPage = CursorPage<Voucher>;

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export async function listVouchers(
  { db, chains, indexer }: Platform,
  query: LedgerQuery,
): Promise<LedgerPage> {
  await Promise.all(chains.all.map(({ id }) => indexer.refresh(id)));
  return readLedger(db, query);
}

export async function getVoucher({ db, indexer }: Platform, id: string): Promise<Voucher> {
  const read = async (): Promise<Voucher> => {
    const [voucher] = UUID.test(id) ? (await readLedger(db, { search: id, pageSize: 1 })).items : [];
    if (!voucher) throw new AppError("not_found", "No voucher has this id. Check that the link is whole.");
    return voucher;
  };
  await indexer.refresh((await read()).chainId);
  return read();
}

export async function readLedger(
  db: Database,
  { cursor, pageSize, ...filter }: LedgerQuery,
): Promise<LedgerPage> {
  const rows = await db
    .select({
      position: vouchers.position,
      row: vouchers,
      status: statusOf(),
      token: { address: tokens.address, name: tokens.name, symbol: tokens.symbol, decimals: tokens.decimals },
      campaign: { id: campaigns.id, name: campaigns.name },
    })
    .from(vouchers)
    .innerJoin(tokens, isToken(vouchers.chainId, vouchers.contract))
    .leftJoin(campaigns, eq(campaigns.id, vouchers.campaignId))
    .where(
      and(
        isIssued,
        matches(filter),
        filter.status && (await hasStatus(db, filter.status)),
        cursor === undefined ? undefined : lt(vouchers.position, cursor),
      ),
    )
    .orderBy(desc(vouchers.position))
    .limit(pageSize + 1);

  return toCursorPage(rows, pageSize, ({ position: _, row, ...joined }) => ({
    ...toSignedVoucher(row),
    ...joined,
    chainId: row.chainId,
    currency: { address: row.currency, symbol: row.currencySymbol, decimals: row.currencyDecimals },
    quantity: formatAmount(row.quantity, joined.token),
    issuedAt: row.createdAt.toISOString(),
    transactionHash: row.transactionHash,
  }));
}

/** Expiry is derived and never stored, so neither a reorg nor a renewal has anything to undo. */
function statusOf(): SQL<VoucherStatus> {
  return sql`coalesce(${vouchers.outcome},
    case when ${vouchers.validUntil} < ${clockOf(vouchers.chainId)} then 'expired' else 'issued' end)`;
}

/** Filters by `statusOf`, but reads the chains' clocks first, so that the query can use an index. */
async function hasStatus(db: Database, status: VoucherStatus): Promise<SQL | undefined> {
  if (status === "redeemed" || status === "cancelled") return eq(vouchers.outcome, status);
  const clocks = await db
    .select({ chainId: tokens.chainId, now: clockOf(sql`${tokens}.chain_id`) })
    .from(tokens)
    .groupBy(tokens.chainId);
  const compare = status === "expired" ? lt : gte;
  return and(
    isNull(vouchers.outcome),
    or(
      ...clocks.map(({ chainId, now }) =>
        and(eq(vouchers.chainId, chainId), compare(vouchers.validUntil, now)),
      ),
    ),
  );
}

function matches({ search, chainId, contract, campaign }: LedgerFilter): SQL | undefined {
  return and(
    search ? matchesSearch(search.toLowerCase()) : undefined,
    chainId === undefined ? undefined : eq(vouchers.chainId, chainId),
    contract && eq(vouchers.contract, contract),
    campaign ? eq(vouchers.campaignId, campaign) : undefined,
  );
}

/** Also accepts a voucher's link, since that is what a holder sends when asking about a voucher. */
function matchesSearch(search: string): SQL | undefined {
  const id = search.slice(-36);
  if (UUID.test(id)) return eq(vouchers.id, id);
  const hex: Hex = `0x${search.replace(/^0x/, "")}`;
  if (isHash(hex)) return or(eq(vouchers.uid, hex), eq(vouchers.transactionHash, hex));
  return /^0x[0-9a-f]*$/.test(hex) ? like(vouchers.recipient, `${hex}%`) : sql`false`;
}
