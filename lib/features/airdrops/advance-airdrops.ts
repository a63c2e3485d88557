import { and, eq, gte, lt, lte } from "drizzle-orm";
import type { Hex } from "viem";
import { readCurrency } from "../../platform/chain/read-unit.ts";
import { insertMany } from "../../platform/db/bulk.ts";
import { toAppError } from "../../platform/http/to-app-error.ts";
import { readClock } from "../../platform/indexer/progress.ts";
import { backoffMs } from "../../platform/jobs/backoff.ts";
import { IDLE_MS } from "../../platform/jobs/loop.ts";
import type { Platform } from "../../platform/platform.ts";
import { enqueueRelays } from "../../platform/relayer/queue/enqueue.ts";
import { withGasLimit } from "../../platform/relayer/queue/preflight.ts";
import { relays } from "../../platform/relayer/schema.ts";
import { isUnfinished } from "../../platform/relayer/settle/finish-relays.ts";
import { sha256 } from "../../platform/sha256.ts";
import { formatAmount } from "../../protocol/amount.ts";
import { nowSeconds } from "../../protocol/time.ts";
import { countedId } from "../../protocol/vouchers/counted-ids.ts";
import { draftMint } from "../relays/draft-relay.ts";
import { getToken } from "../tokens/find-token.ts";
import { draftVoucher } from "../vouchers/draft-voucher.ts";
import { type Draft, openSigner } from "../vouchers/open-signer.ts";
import { vouchers } from "../vouchers/schema.ts";
import { measureMint } from "./measure-mint.ts";
import { type AirdropRow, airdropRows, airdrops } from "./schema.ts";

const ROWS_PER_STEP = 300;
/**
 * The most rows in the relayer's queue: enough to keep it busy, and few enough that a holder's transfer never waits
 * long.
 */
const MOST_IN_QUEUE = 900;

/** Feeds each running airdrop's next rows to the relayer. Returns how long to rest. */
export async function advanceAirdrops(platform: Platform): Promise<number> {
  const { db, log } = platform;
  const running = await db
    .select()
    .from(airdrops)
    .where(
      and(
        lt(airdrops.nextRow, airdrops.size),
        eq(airdrops.paused, false),
        lte(airdrops.retryAt, nowSeconds()),
      ),
    );
  let rest = IDLE_MS;
  for (const airdrop of running) {
    if ((await db.$count(relays, and(eq(relays.groupId, airdrop.id), isUnfinished))) >= MOST_IN_QUEUE)
      continue;
    try {
      await queueNextRows(platform, airdrop);
      rest = 0;
    } catch (error) {
      // Each try costs requests, so they get rarer for as long as the obstacle stays.
      const obstructedAt = airdrop.obstructedAt ?? nowSeconds();
      const retryAt = nowSeconds() + Math.floor(backoffMs((nowSeconds() - obstructedAt) * 1000) / 1000);
      await db
        .update(airdrops)
        .set({ obstacle: toAppError(error, log).message, obstructedAt, retryAt })
        .where(eq(airdrops.id, airdrop.id));
    }
  }
  return rest;
}

async function queueNextRows(
  platform: Platform,
  { id, chainId, contract, nextRow }: AirdropRow,
): Promise<void> {
  const { db, chains, relayer } = platform;
  const chain = chains.get(chainId);
  const token = await getToken(platform, { chainId, address: contract });
  const [coin, now] = [await readCurrency(chain), await readClock(db, chainId)];
  const rows = await db
    .select()
    .from(airdropRows)
    .where(and(eq(airdropRows.airdropId, id), gte(airdropRows.row, nextRow)))
    .orderBy(airdropRows.row)
    .limit(ROWS_PER_STEP);

  const signer = await openSigner(platform, token);
  signer.assertMintable(rows, now);
  const clocks = { now, chainTime: now };
  // A row's uid follows from the row, so that a restored backup cannot mint it again.
  const prefix: Hex = `0x${sha256(id).slice(0, 48)}`;
  const terms = rows.map(({ row, address, quantity }) => ({
    ...draftVoucher({ to: address, quantity: formatAmount(quantity, token) }, token, coin, clocks),
    uid: countedId(prefix, row),
  }));
  const gasLimit = await measureMint(platform, token, signer, terms[0] as Draft, now);
  const signed = await signer.sign(terms);

  await db.transaction(async (tx) => {
    const unmoved = and(eq(airdrops.id, id), eq(airdrops.nextRow, nextRow), eq(airdrops.paused, false));
    const moved = await tx
      .update(airdrops)
      .set({ nextRow: nextRow + rows.length, obstacle: null, obstructedAt: null })
      .where(unmoved)
      .returning();
    if (moved.length === 0) return;
    await insertMany(tx, vouchers, signed);
    await enqueueRelays(
      tx,
      signed.map((voucher) => ({
        ...withGasLimit(draftMint(voucher, token), gasLimit),
        day: null,
        groupId: id,
      })),
    );
  });
  relayer.wake(chainId);
}
