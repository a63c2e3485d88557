import { and, eq } from "drizzle-orm";
import { newestFirst, olderThan } from "../../platform/db/block-order.ts";
import { toCursorPage } from "../../platform/db/cursor-page.ts";
import type { Platform } from "../../platform/platform.ts";
import { formatAmount } from "../../protocol/amount.ts";
import type { CursorPage, Page, Paging } from "../../protocol/api/core/fields.ts";
import type { Holder } from "../../protocol/api/tokens.ts";
import type { Activity } from "../../protocol/api/totems.ts";
import { toIso } from "../../protocol/time.ts";
import { readHolders, totemBalancesAddress } from "../tokens/holders.ts";
import { getTotem, type TotemKey } from "./read-totems.ts";
import { totemActivity } from "./schema.ts";

export async function listTotemHolders(platform: Platform, query: TotemKey & Paging): Promise<Page<Holder>> {
  const totem = await getTotem(platform, query);
  return readHolders(platform, { ...totem, address: totemBalancesAddress(totem.ticker) }, query);
}

export async function listActivity(
  platform: Platform,
  query: TotemKey & { cursor?: number; pageSize: number },
): Promise<CursorPage<Activity>> {
  const { cursor, pageSize } = query;
  const totem = await getTotem(platform, query);
  await platform.indexer.refresh(totem.chainId);
  const rows = await platform.db
    .select()
    .from(totemActivity)
    .where(
      and(
        eq(totemActivity.chainId, totem.chainId),
        eq(totemActivity.ticker, totem.ticker),
        olderThan(totemActivity, cursor),
      ),
    )
    .orderBy(...newestFirst(totemActivity))
    .limit(pageSize + 1);
  return toCursorPage(
    rows,
    pageSize,
    ({ position, kind, sender, recipient, amount, time, transactionHash }) => ({
      id: String(position),
      kind,
      from: sender,
      to: recipient,
      amount: amount === null ? null : formatAmount(amount, totem),
      time: toIso(time),
      transactionHash,
    }),
  );
}
