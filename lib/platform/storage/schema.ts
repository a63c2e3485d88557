import { pgTable, primaryKey, text } from "drizzle-orm/pg-core";

/** What is published. A folder's id is the hash of its list, and no file is served without it. */
export const folderFiles = pgTable(
  "folder_files",
  { folderId: text().notNull(), name: text().notNull(), hash: text().notNull() },
  (table) => [primaryKey({ columns: [table.folderId, table.name] })],
);

/** Lets the pages show our own `ipfs://` files without a gateway. */
export const ipfsFolders = pgTable("ipfs_folders", { cid: text().primaryKey(), folderId: text().notNull() });
