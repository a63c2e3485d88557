import { readFile } from "node:fs/promises";
import { and, eq } from "drizzle-orm";
import { isShallow } from "../../protocol/api/core/fields.ts";
import { FILES_PATH } from "../../protocol/files.ts";
import { limits } from "../../protocol/limits.ts";
import type { Database } from "../db/database.ts";
import type { Blobs } from "./blobs.ts";
import { folderFiles, ipfsFolders } from "./schema.ts";

// A URI from a contract is looked up among our own files, and never fetched: it could name any host.

type FileRow = typeof folderFiles.$inferSelect;

/** Matches `https://<any host><FILES_PATH><folder id>/7.png` and `ipfs://<cid>/7.png`. */
const OWN_FILE_URI = new RegExp(
  `^(?:https?://[^/]+${FILES_PATH}(?<id>\\w+)|ipfs://(?<cid>\\w+))/(?<name>[\\w.]+)$`,
);

export async function findFile(db: Database, folderId: string, name: string): Promise<FileRow | undefined> {
  const named = and(eq(folderFiles.folderId, folderId), eq(folderFiles.name, name));
  return (await db.select().from(folderFiles).where(named))[0];
}

/** Finds our file for a URI. The URI's host is ignored, since a server can move and keep its files. */
async function fileAt(db: Database, uri: string): Promise<FileRow | undefined> {
  const { id, cid, name = "" } = OWN_FILE_URI.exec(uri)?.groups ?? {};
  const [pinned] = cid ? await db.select().from(ipfsFolders).where(eq(ipfsFolders.cid, cid)) : [];
  const folderId = id ?? pinned?.folderId;
  return folderId ? findFile(db, folderId, name) : undefined;
}

/** Where a page can load a file from this server, if it is one of ours. */
export async function localPathOf(db: Database, uri: unknown): Promise<string | null> {
  const file = typeof uri === "string" ? await fileAt(db, uri) : undefined;
  return file ? `${FILES_PATH}${file.folderId}/${file.name}` : null;
}

/** Reads the JSON object in one of our own files or in a `data:` URI. Returns undefined for anything else. */
export async function readJsonAt(
  { db, blobs }: { db: Database; blobs: Blobs },
  uri: unknown,
): Promise<Record<string, unknown> | undefined> {
  async function readText(): Promise<string> {
    if (typeof uri !== "string") return "";
    const [, encoding, inline] = /^data:application\/json([^,]*),(.*)$/s.exec(uri) ?? [];
    if (inline) return encoding?.endsWith("base64") ? Buffer.from(inline, "base64").toString() : inline;
    const file = await fileAt(db, uri);
    const stored = file && (await blobs.find(file.hash));
    return stored && stored.size <= limits.batchBytes ? readFile(stored.path, "utf8") : "";
  }
  const text = await readText();
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === "object" && value !== null && isShallow(value, 14)
      ? (value as Record<string, unknown>)
      : undefined;
  } catch {
    return undefined;
  }
}
