import { and, eq, inArray, isNotNull } from "drizzle-orm";
import { groupBy } from "../../protocol/group-by.ts";
import { inSlices } from "../../protocol/in-slices.ts";
import { confirmedNumber } from "../chain/confirmations.ts";
import type { Header } from "../chain/headers.ts";
import { newestMark, whileMarked } from "../indexer/marks.ts";
import { readProgress } from "../indexer/progress.ts";
import type { Mark } from "../indexer/schema.ts";
import type { Context } from "./context.ts";
import { requeue } from "./enqueue.ts";
import { type RelayRow, relays } from "./schema.ts";
import { failRelays, isUnfinished } from "./settle.ts";
import { BATCH_SIZE, simulate } from "./simulate.ts";
import { storeSpends } from "./spend-logs.ts";

/** How long a relay that could not be proved either way is left before the node is asked about it again. */
const RETRY_MS = 10_000;
const READS_AT_ONCE = 10;

/** By position, when each undecided relay was last asked about. */
const memories = new WeakMap<Context, Map<number, number>>();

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
 * - its contract's logs are known to be whole up to the block of the refusal, and none of them confirms it.
 */
export async function failRefused(context: Context): Promise<void> {
  const { db, chain, indexer } = context;
  const askedAt = new Map([...(memories.get(context) ?? [])].filter(([, at]) => Date.now() - at < RETRY_MS));
  memories.set(context, askedAt);
  const refused = await db
    .select()
    .from(relays)
    .where(and(eq(relays.chainId, chain.id), isUnfinished, isNotNull(relays.refusedAt)))
    .orderBy(relays.position)
    .limit(BATCH_SIZE + askedAt.size);
  const rested = refused.filter(({ position }) => !askedAt.has(position));
  if (rested.length === 0) return;

  const confirmed = await confirmedNumber(chain, await chain.head.paced());
  if (!rested.some(({ refusedAt }) => Number(refusedAt) <= confirmed)) return;
  await indexer.refresh(chain.id);
  const cursor = await newestMark(db, chain.id);
  const head = await chain.head.paced();
  if (!cursor || cursor.number > head.number) return;

  const due = rested.filter(({ refusedAt }) => Number(refusedAt) <= cursor.number).slice(0, BATCH_SIZE);
  for (const group of groupBy(due, ({ contract }) => contract).values()) {
    if (chain.lagSeconds) for (const { position } of group) askedAt.set(position, Date.now());
    await decide(context, head, cursor, group);
  }
}

/** For relays of one contract. */
async function decide(context: Context, head: Header, cursor: Mark, group: RelayRow[]): Promise<void> {
  const { db, chain, kinds } = context;
  const [{ contract }] = group as [RelayRow];
  const progress = await readProgress(db, { chainId: chain.id, address: contract });
  const isFollowed = progress !== undefined && !progress.stopped;
  const wholeThrough = isFollowed ? (progress.provenThrough ?? -1) : await chain.settled.newest(head);

  const spent = new Map<RelayRow, boolean | undefined>();
  for await (const slice of inSlices(group, READS_AT_ONCE))
    await Promise.all(slice.map(async (relay) => spent.set(relay, await kinds.isSpent(chain, relay))));
  const unspent = group.filter((relay) => spent.get(relay) === false);
  const cured = await passingNow(context, unspent);

  const slots = group.filter((relay) => spent.get(relay)).map(({ slot }) => slot);
  const found = await kinds.findSpends(chain, contract, slots);
  // One that was landed in a block without its confirmations waits for them.
  const young = new Set(found.filter(({ block }) => block > cursor.number).map(({ slot }) => slot));
  const unlanded = group.filter((relay) =>
    unspent.includes(relay)
      ? !cured.includes(relay)
      : Number(relay.refusedAt) <= wholeThrough && !young.has(relay.slot),
  );

  await whileMarked(db, cursor, async (tx) => {
    await storeSpends(
      tx,
      chain.id,
      found.filter(({ slot }) => !young.has(slot)),
    );
    const stillRefused = and(isUnfinished, isNotNull(relays.refusedAt));
    if (cured.length > 0) await requeue(tx, and(among(cured), stillRefused));
    if (unlanded.length > 0) await failRelays(tx, and(among(unlanded), stillRefused));
  });
}

/** The node that refused an unsent relay may have been behind the block that funded it, so it is simulated once more. */
async function passingNow({ chain }: Context, refused: RelayRow[]): Promise<RelayRow[]> {
  const unsent = refused.filter(({ status, sender }) => status === "queued" && sender === null);
  if (!chain.lagSeconds || unsent.length === 0) return [];
  const outcomes = await simulate(
    chain,
    unsent.map(({ contract, data, gasLimit }) => ({ to: contract, data, gas: gasLimit })),
  );
  return unsent.filter((_, index) => outcomes[index]?.ok);
}
