import { boolean, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { wholeNumber } from "../../platform/db/columns.ts";

/** Hidden folders that have an IPFS address and are not pinned yet. A folder is `due` once its `baseUri` is revealed. */
export const heldPins = pgTable(
  "held_pins",
  {
    baseUri: text().notNull(),
    folderId: text().notNull(),
    /** The CID that was promised. It is null in rows of the first release. */
    cid: text(),
    due: boolean().notNull().default(false),
    /** Set when the node pinned the folder under another CID. The next try is at `retryAt`, in seconds. */
    mismatch: text(),
    retryAt: wholeNumber().notNull().default(0),
  },
  (table) => [primaryKey({ columns: [table.baseUri, table.folderId] })],
);
