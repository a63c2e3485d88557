import { jsonb, pgTable } from "drizzle-orm/pg-core";
import { wholeNumber } from "../../platform/db/columns.ts";
import type { Hub } from "../../protocol/api/totems.ts";

/** The addresses of each chain's Totems contracts. */
export const totemHubs = pgTable("totem_hubs", {
  chainId: wholeNumber().primaryKey(),
  addresses: jsonb().$type<Hub["addresses"]>().notNull(),
});
