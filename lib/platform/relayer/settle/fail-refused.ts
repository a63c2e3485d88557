import { and, eq, inArray, isNotNull } from "drizzle-orm";
import { groupBy } from "../../../protocol/group-by.ts";
import { inSlices } from "../../../protocol/in-slices.ts";
import { confirmedNumber } from "../../chain/confirmations.ts";
import { newestIndexedBlock, writeUnlessRewound } from "../../indexer/indexed-blocks.ts";
import { readProgress } from "../../indexer/progress.ts";
import type { IndexedBlock } from "../../indexer/schema.ts";
import type { RelayerContext } from "../context.ts";
import { requeue } from "../queue/enqueue.ts";
import { type RelayRow, relays } from "../schema.ts";
import { BATCH_SIZE, simulate, toCall } from "../simulate.ts";
import { failRelays, isUnfinished } from "./finish-relays.ts";
import { storeSpends } from "./spend-logs.ts";

/** How long a relay that could not be proved either way is left: a tenth of its wait so far, within these bounds. */
const RETRY_MS = { least: 5_000, most: 3_600_000 };
const READS_AT_ONCE = 10;

/** A refused relay that has been asked about and is still undecided. */
type Recheck = {
  since: number;
  nextAt: number;
  /** The head when the contract first did not say that the id is unspent. */
  block?: number;
};

/** By the relay's position. */
type Rechecks = Map<number, Recheck>;

const among = (rows: RelayRow[]): ReturnType<typeof inArray> =>
  inArray(
    relays.position,
    rows.map(({ position }) => position),
  );

/**
 * Ends the relays that a simulation refused, or that their transaction did not land. Someone else may have landed one,
 * and that no log shows it is no proof, so it fails only if
 *
 * - its contract says that its id is still unspent, or
 * - its contract's logs are known to be whole up to where the id was found spent, and none of them confirms it.
 */
export function refusalChecker(context: RelayerContext): () => Promise<void> {
  const rechecks: Rechecks = new Map();
  return () => failRefused(context, rechecks);
}

async function failRefused(context: RelayerContext, rechecks: Rechecks): Promise<void> {
  const { db, chain, indexer } = context;
  const refusedOn = and(eq(relays.chainId, chain.id), isUnfinished, isNotNull(relays.refusedAt));
  const refused = await db
    .select()
    .from(relays)
    .where(refusedOn)
    .orderBy(relays.position)
    .limit(BATCH_SIZE + rechecks.size);
  const positions = new Set(refused.map(({ position }) => position));
  for (const position of rechecks.keys()) if (!positions.has(position)) rechecks.delete(position);
  const rested = refused.filter(({ position }) => (rechecks.get(position)?.nextAt ?? 0) <= Date.now());
  if (rested.length === 0) return;

  const confirmed = await confirmedNumber(chain, await chain.head.paced());
  if (!rested.some(({ refusedAt }) => Number(refusedAt) <= confirmed)) return;
  await indexer.refresh(chain.id);
  const cursor = await newestIndexedBlock(db, chain.id);
  const head = await chain.head.paced();
  if (!cursor || cursor.number > head.number) return;

  const due = rested.filter(({ refusedAt }) => Number(refusedAt) <= cursor.number).slice(0, BATCH_SIZE);
  for (const group of groupBy(due, ({ contract }) => contract).values()) {
    for (const { position } of group) {
      const { since = Date.now(), block } = rechecks.get(position) ?? {};
      const rest = Math.min(
        Math.max((Date.now() - since) / 10, chain.lagSeconds ? RETRY_MS.least : 0),
        RETRY_MS.most,
      );
      rechecks.set(position, { since, block, nextAt: Date.now() + rest });
    }
    await decide(context, cursor, group, rechecks);
  }
}

/** Decides the refused relays of one contract. */
async function decide(
  context: RelayerContext,
  cursor: IndexedBlock,
  group: RelayRow[],
  rechecks: Rechecks,
): Promise<void> {
  const { db, chain, hooks } = context;
  const [{ contract }] = group as [RelayRow];
  const proven = (await readProgress(db, { chainId: chain.id, address: contract }))?.provenThrough ?? -1;

  const spent = new Map<RelayRow, boolean | undefined>();
  for await (const slice of inSlices(group, READS_AT_ONCE))
    await Promise.all(slice.map(async (relay) => spent.set(relay, await hooks.isSpent(chain, relay))));
  const unspent = group.filter((relay) => spent.get(relay) === false);
  const validAgain = await passingNow(context, unspent);

  const doubtful = group.filter((relay) => !unspent.includes(relay));
  // Only the search can show that a relay with a target has landed, and it proves nothing past the settled block.
  const searched = doubtful.some(({ target }) => target)
    ? Math.min(cursor.number, await chain.settled.newest(await chain.head.paced()))
    : -1;
  const found = await hooks.findSpends(
    chain,
    contract,
    doubtful.map(({ oneTimeId }) => oneTimeId),
    proven,
  );
  // A relay that landed in a block without its confirmations waits for them.
  const unconfirmed = new Set(
    found.filter(({ block }) => block > cursor.number).map(({ oneTimeId }) => oneTimeId),
  );
  const unlanded = unspent.filter((relay) => !validAgain.includes(relay));
  const head = (await chain.head.paced()).number;
  for (const relay of doubtful) {
    const recheck = rechecks.get(relay.position) as Recheck;
    recheck.block = Math.min(recheck.block ?? head, head);
    const mustBeProven = spent.get(relay) ? recheck.block : Number(relay.refusedAt);
    if (mustBeProven <= (relay.target ? searched : proven) && !unconfirmed.has(relay.oneTimeId))
      unlanded.push(relay);
  }

  await writeUnlessRewound(db, cursor, async (tx) => {
    await storeSpends(
      tx,
      hooks,
      chain.id,
      found.filter(({ oneTimeId }) => !unconfirmed.has(oneTimeId)),
    );
    const stillRefused = and(isUnfinished, isNotNull(relays.refusedAt));
    if (validAgain.length > 0)
      await requeue(tx, and(among(validAgain), stillRefused), { retries: relays.retries });
    if (unlanded.length > 0) await failRelays(tx, and(among(unlanded), stillRefused));
  });
}

/** The node that refused an unsent relay may have been behind the block that funded it, so it is simulated once more. */
async function passingNow({ chain }: RelayerContext, refused: RelayRow[]): Promise<RelayRow[]> {
  const unsent = refused.filter(({ status, sender }) => status === "queued" && sender === null);
  if (!chain.lagSeconds || unsent.length === 0) return [];
  const outcomes = await simulate(chain, unsent.map(toCall));
  return unsent.filter((_, index) => outcomes[index]?.ok);
}
