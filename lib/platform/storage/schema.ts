import { customType, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";

/**
 * The files of each published folder. A folder's id is the hash of its list of files, and serving a file takes that
 * id.
 */
export const folderFiles = pgTable(
  "folder_files",
  { folderId: text().notNull(), name: text().notNull(), hash: text().notNull() },
  (table) => [primaryKey({ columns: [table.folderId, table.name] })],
);

/** Lets the pages show our own `ipfs://` files without a gateway. */
export const ipfsFolders = pgTable("ipfs_folders", { cid: text().primaryKey(), folderId: text().notNull() });

const bytea = customType<{ data: Buffer }>({ dataType: () => "bytea" });

/** Uploads, when instances share the database. A file's chunks are stored together, and it has at least one. */
export const blobChunks = pgTable(
  "blob_chunks",
  { hash: text().notNull(), place: integer().notNull(), bytes: bytea().notNull() },
  (table) => [primaryKey({ columns: [table.hash, table.place] })],
);
