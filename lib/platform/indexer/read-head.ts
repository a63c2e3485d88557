import { and, eq, lte } from "drizzle-orm";
import type { Hex } from "viem";
import { groupBy } from "../../protocol/group-by.ts";
import { hasTooManyAddresses, isNodeFailure, isPruned } from "../chain/failures.ts";
import type { Header } from "../chain/headers.ts";
import { anyOf } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import { isDatabaseOutage } from "../db/failures.ts";
import { applyLogs, HEAVY_LOGS, type IndexerContext, isAside, putAside } from "./context.ts";
import { addGap, lowerCase } from "./gaps.ts";
import { assertCanonical, isIndexedBlock, writeUnlessRewound } from "./indexed-blocks.ts";
import { completeUpTo, FilterRefused, type LogPage, readPage } from "./log-pager.ts";
import { type GapKind, type IndexedBlock, indexedBlocks, indexedContracts } from "./schema.ts";

/** What one poll of the chain found. `settled` is the newest block that even a lagging node has. */
export type Round = { head: Header; cursor: IndexedBlock; settled: number };

type FollowedContract = { address: Hex; nextBlock: number };

/** Contracts that are further behind than this many requests skip ahead, and leave a gap. */
const MAX_PAGES = 16;

/** Reads every followed contract's logs up to the cursor, together where it can. */
export async function readHead(context: IndexerContext, round: Round): Promise<void> {
  const { db, chain } = context;
  const { cursor } = round;
  let contracts = await contractsBehind(context, db, cursor.number);

  const pageBlocks = chain.logLimits.blocks();
  const late = contracts.filter(({ nextBlock }) => cursor.number - nextBlock >= MAX_PAGES * pageBlocks);
  const aside = contracts.filter(({ address }) => isAside(context, address));
  if (late.length + aside.length > 0) {
    await writeUnlessRewound(db, cursor, async (tx) => {
      for (const { address } of aside) await skipTo(context, tx, [address], cursor.number, "missed");
      await skipTo(context, tx, addressesOf(late), cursor.number - pageBlocks, "missed");
    });
    contracts = await contractsBehind(context, db, cursor.number);
  }

  const size = chain.logLimits.addresses;
  for (let at = 0; at < contracts.length; at += size)
    await readTogether(context, round, contracts.slice(at, at + size));
  if (!cursor.logsRead) await db.update(indexedBlocks).set({ logsRead: true }).where(isIndexedBlock(cursor));
}

const addressesOf = (contracts: FollowedContract[]): Hex[] => contracts.map(({ address }) => address);

/** The followed contracts, or those of `among`, that have yet to read `block`. Those furthest behind come first. */
async function contractsBehind(
  { chain }: IndexerContext,
  db: Database,
  block: number,
  among?: Hex[],
): Promise<FollowedContract[]> {
  const rows = await db
    .select()
    .from(indexedContracts)
    .where(
      and(
        eq(indexedContracts.chainId, chain.id),
        eq(indexedContracts.stopped, false),
        lte(indexedContracts.nextBlock, block),
        among && anyOf(indexedContracts.address, among),
      ),
    )
    .orderBy(indexedContracts.nextBlock, indexedContracts.address);
  return rows.map(({ address, nextBlock }) => ({
    address: lowerCase(address),
    nextBlock: nextBlock as number,
  }));
}

async function advanceThrough(
  { chain }: IndexerContext,
  tx: Database,
  addresses: Hex[],
  through: number,
): Promise<void> {
  await tx
    .update(indexedContracts)
    .set({ nextBlock: through + 1 })
    .where(
      and(
        eq(indexedContracts.chainId, chain.id),
        anyOf(indexedContracts.address, addresses),
        lte(indexedContracts.nextBlock, through),
      ),
    );
}

/** Moves contracts past `block`, and leaves what they have not read up to there as gaps. */
async function skipTo(
  context: IndexerContext,
  tx: Database,
  addresses: Hex[],
  block: number,
  kind: GapKind,
): Promise<void> {
  const skipping = await contractsBehind(context, tx, block, addresses);
  for (const [from, group] of groupBy(skipping, ({ nextBlock }) => `${nextBlock}`))
    await addGap(tx, context.chain.id, addressesOf(group), { from: Number(from), to: block }, kind);
  await advanceThrough(context, tx, addresses, block);
}

async function readTogether(
  context: IndexerContext,
  round: Round,
  contracts: FollowedContract[],
  isRetry = false,
): Promise<void> {
  const { cursor } = round;
  const addresses = addressesOf(contracts);
  try {
    for (let from = contracts[0]?.nextBlock ?? cursor.number + 1; from <= cursor.number; ) {
      const page = await readPage(
        context.chain,
        { address: addresses },
        { from, to: cursor.number },
        "oldest",
      );
      await storeHeadPage(context, round, addresses, page);
      from = page.to + 1;
    }
  } catch (error) {
    if (isPruned(error)) return leaveAsGap(context, cursor, addresses);
    const isOutage = !(error instanceof FilterRefused) && (isNodeFailure(error) || isDatabaseOutage(error));
    if (isOutage) throw error;
    await isolateFailure(context, round, addresses, error, isRetry);
  }
}

/**
 * Handles a group whose logs the node or a handler refused. It halves the group until one contract has failed twice
 * on its own, and sets that contract aside.
 */
async function isolateFailure(
  context: IndexerContext,
  round: Round,
  addresses: Hex[],
  error: unknown,
  isRetry: boolean,
): Promise<void> {
  const { db, chain, log } = context;
  const rest = await contractsBehind(context, db, round.cursor.number, addresses);
  if (rest.length > 1) {
    const half = Math.ceil(rest.length / 2);
    if (hasTooManyAddresses(error)) chain.logLimits.addresses = Math.min(chain.logLimits.addresses, half);
    for (const group of [rest.slice(0, half), rest.slice(half)]) await readTogether(context, round, group);
  } else if (isRetry) {
    log.warn(`${addresses} on ${chain.name} is read apart from the other contracts: ${chain.explain(error)}`);
    for (const address of addresses) putAside(context, address);
    await leaveAsGap(context, round.cursor, addresses);
  } else {
    await readTogether(context, round, rest, true);
  }
}

function leaveAsGap(context: IndexerContext, cursor: IndexedBlock, addresses: Hex[]): Promise<void> {
  return writeUnlessRewound(context.db, cursor, (tx) =>
    skipTo(context, tx, addresses, cursor.number, "missed"),
  );
}

/**
 * Stores a page. Contracts advance only as far as the page is known to be complete, so the next poll reads the empty
 * end of the last page again. The empty end of an earlier page becomes a `recheck` gap.
 */
async function storeHeadPage(
  context: IndexerContext,
  round: Round,
  addresses: Hex[],
  page: LogPage,
): Promise<void> {
  const { db, chain } = context;
  const { head, cursor, settled } = round;
  const last = page.logs.at(-1);
  if (last && chain.lagSeconds) await assertCanonical(chain, head, last);
  const proven = completeUpTo(page, settled);
  if (proven < page.from && page.to === cursor.number) return;

  const logsOf = groupBy(page.logs, ({ address }) => lowerCase(address));
  const heavy = addresses.filter((address) => (logsOf.get(address)?.length ?? 0) > HEAVY_LOGS);
  for (const address of heavy) putAside(context, address);

  await writeUnlessRewound(db, cursor, async (tx) => {
    for (const address of heavy) await skipTo(context, tx, [address], page.to, "missed");
    // Read afresh under the lock, since another instance may have stored some of this page.
    const contracts = await contractsBehind(context, tx, page.to, addresses);
    const nextOf = new Map(
      contracts
        .filter(({ nextBlock }) => nextBlock >= page.from)
        .map(({ address, nextBlock }) => [address, nextBlock]),
    );
    const unseen = page.logs.filter(
      ({ address, blockNumber }) =>
        blockNumber >= (nextOf.get(lowerCase(address)) ?? Number.POSITIVE_INFINITY),
    );
    await applyLogs(context, tx, unseen);
    await advanceThrough(context, tx, [...nextOf.keys()], proven);
    if (page.to < cursor.number) await skipTo(context, tx, [...nextOf.keys()], page.to, "recheck");
  });
}
