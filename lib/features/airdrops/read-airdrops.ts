import { desc, eq } from "drizzle-orm";
import type { Platform } from "../../platform/platform.ts";
import { relays } from "../../platform/relayer/schema.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { Airdrop } from "../../protocol/api/airdrops.ts";
import type { Page, Paging } from "../../protocol/api/core/fields.ts";
import { AppError } from "../../protocol/errors.ts";
import { countRelays } from "../relays/count-relays.ts";
import { isToken, tokenColumns } from "../tokens/find-token.ts";
import { tokens } from "../tokens/schema.ts";
import { airdrops } from "./schema.ts";

export async function getAirdrop({ db, relayer }: Platform, id: string): Promise<Airdrop> {
  const [found] = await db
    .select({ row: airdrops, token: tokenColumns })
    .from(airdrops)
    .innerJoin(tokens, isToken(airdrops.chainId, airdrops.contract))
    .where(eq(airdrops.id, id));
  if (!found) throw new AppError("not_found", "No airdrop has this id.");

  const { row, token } = found;
  const { confirmed, failed } = await countRelays(db, eq(relays.groupId, id));
  const status = confirmed + failed === row.size ? "finished" : row.paused ? "paused" : "running";
  return {
    id,
    name: row.name,
    token,
    total: formatAmount(row.total, token),
    size: row.size,
    confirmed,
    failed,
    status,
    reason: status === "running" ? (row.obstacle ?? relayer.pauseOf(row.chainId) ?? null) : null,
    createdAt: row.createdAt.toISOString(),
  };
}

export async function listAirdrops(platform: Platform, { page, pageSize }: Paging): Promise<Page<Airdrop>> {
  const rows = await platform.db
    .select({ id: airdrops.id })
    .from(airdrops)
    .orderBy(desc(airdrops.createdAt), airdrops.id)
    .limit(pageSize)
    .offset((page - 1) * pageSize);
  return {
    items: await Promise.all(rows.map(({ id }) => getAirdrop(platform, id))),
    total: await platform.db.$count(airdrops),
  };
}
