import { boolean, pgTable, primaryKey, text } from "drizzle-orm/pg-core";

/** Hidden folders that have an IPFS address and are not pinned yet. A folder is `due` once its `baseUri` is revealed. */
export const heldPins = pgTable(
  "held_pins",
  { baseUri: text().notNull(), folderId: text().notNull(), due: boolean().notNull().default(false) },
  (table) => [primaryKey({ columns: [table.baseUri, table.folderId] })],
);
