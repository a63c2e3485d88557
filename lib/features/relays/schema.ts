import { boolean, integer, pgTable, primaryKey } from "drizzle-orm/pg-core";
import { address, whole } from "../../platform/db/columns.ts";

export const sponsorships = pgTable(
  "sponsorships",
  {
    chainId: whole().notNull(),
    contract: address().notNull(),
    /** For every holder. Without it, the limits still bound the token's sponsored campaigns. */
    enabled: boolean().notNull(),
    dailyGas: whole().notNull(),
    walletRelays: whole().notNull(),
    /** `gasBound` is never less than what the relays of this UTC day have used or still can. */
    day: integer().notNull().default(0),
    gasBound: whole().notNull().default(0),
  },
  (table) => [primaryKey({ columns: [table.chainId, table.contract] })],
);

export type SponsorshipRow = typeof sponsorships.$inferSelect;
