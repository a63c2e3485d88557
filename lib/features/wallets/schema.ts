import { pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { address, createdAt } from "../../platform/db/columns.ts";
import type { Strategy } from "../../protocol/api/wallets.ts";

export const logins = pgTable("logins", {
  strategy: text().$type<Strategy>().primaryKey(),
  /** The settings are encrypted, since an auth endpoint's headers hold its secret. */
  sealedSettings: text().notNull(),
});

export const embeddedWallets = pgTable(
  "embedded_wallets",
  {
    /**
     * Who vouches for the user: `jwt <issuer>` or `auth_endpoint`. The endpoint's URL is left out, so it may change.
     */
    realm: text().notNull(),
    userId: text().notNull(),
    address: address().notNull().unique(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.realm, table.userId] })],
);
