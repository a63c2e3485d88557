import { and, asc, desc, eq, isNull, sql } from "drizzle-orm";
import type { Platform } from "../../platform/platform.ts";
import type { Page } from "../../protocol/api/core/fields.ts";
import type { Hub, Search } from "../../protocol/api/totems.ts";
import { AppError } from "../../protocol/errors.ts";
import { getHub } from "../totem-hub/hub.ts";
import { totemCatalogue } from "./schema.ts";

type CatalogueSection<Item> = {
  kind: "totem" | "mod";
  read(platform: Platform, hub: Hub, key: string): Promise<Item>;
  /** What a search can match. */
  words(item: Item): string[];
};

const READ_AT_ONCE = 50;
const NODE_REQUESTS_PER_ENTRY = 2;

/** One page of the totems or mods that match every word of the search. */
export async function searchCatalogue<Item>(
  platform: Platform,
  section: CatalogueSection<Item>,
  { chainId, search = "", page, pageSize }: Search,
): Promise<Page<Item>> {
  const { db, indexer } = platform;
  const hub = await getHub(platform, chainId);
  await indexer.refresh(hub.chainId);
  const inSection = and(eq(totemCatalogue.chainId, hub.chainId), eq(totemCatalogue.kind, section.kind));

  /** Skips an entry that a reorg has removed from the chain, and that the indexer has not yet removed here. */
  const read = (key: string): Promise<Item[]> =>
    section.read(platform, hub, key).then(
      (item) => [item],
      (error: unknown) =>
        error instanceof AppError && error.code === "not_found" ? [] : Promise.reject(error),
    );

  const unread = await db
    .select()
    .from(totemCatalogue)
    .where(and(inSection, isNull(totemCatalogue.words)))
    .limit(READ_AT_ONCE);
  await Promise.all(
    unread.map(async ({ key }) => {
      const words = (await read(key)).flatMap(section.words).join(" ").toLowerCase();
      await db
        .update(totemCatalogue)
        .set({ words })
        .where(and(inSection, eq(totemCatalogue.key, key)));
    }),
  );

  const wanted = search.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = and(inSection, ...wanted.map((word) => sql`strpos(${totemCatalogue.words}, ${word}) > 0`));
  const direction = section.kind === "mod" ? asc : desc;
  const rows = await db
    .select({ key: totemCatalogue.key })
    .from(totemCatalogue)
    .where(matches)
    .orderBy(direction(totemCatalogue.block), direction(totemCatalogue.position))
    .limit(pageSize)
    .offset((page - 1) * pageSize);
  platform.countNodeRequests(NODE_REQUESTS_PER_ENTRY * rows.length);
  return {
    items: (await Promise.all(rows.map(({ key }) => read(key)))).flat(),
    total: await db.$count(totemCatalogue, matches),
  };
}
