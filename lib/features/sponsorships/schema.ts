import { boolean, integer, pgTable, primaryKey } from "drizzle-orm/pg-core";
import { address, amount, wholeNumber } from "../../platform/db/columns.ts";

export const sponsorships = pgTable(
  "sponsorships",
  {
    chainId: wholeNumber().notNull(),
    contract: address().notNull(),
    /** True if every holder is sponsored. If false, the limits still bound the token's sponsored campaigns. */
    enabled: boolean().notNull(),
    dailyGas: wholeNumber().notNull(),
    /** The daily budget in wei, with L1 fees. If it is null, only the gas is bounded. */
    dailyCost: amount(),
    walletRelays: wholeNumber().notNull(),
    /** Unless one has overrun its reservation, the relays of this UTC day use no more than `gasBound`. */
    day: integer().notNull().default(0),
    gasBound: wholeNumber().notNull().default(0),
  },
  (table) => [primaryKey({ columns: [table.chainId, table.contract] })],
);

export type SponsorshipRow = typeof sponsorships.$inferSelect;
