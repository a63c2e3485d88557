import { createHmac } from "node:crypto";
import { eq, sql } from "drizzle-orm";
import { AppError } from "../../protocol/errors.ts";
import { FILES_PATH } from "../../protocol/files.ts";
import { inSlices } from "../../protocol/in-slices.ts";
import type { Config, IpfsNode } from "../config/config.ts";
import { deriveKey } from "../config/derive-key.ts";
import { insertMany } from "../db/bulk.ts";
import type { Database } from "../db/database.ts";
import { sha256 } from "../sha256.ts";
import type { Blobs, StoredFile } from "./blobs.ts";
import { type AddOptions, addDirectory, canHashWithoutPinning } from "./ipfs.ts";
import { folderFiles, ipfsFolders } from "./schema.ts";

export type Storage = { db: Database; config: Config; blobs: Blobs };

export type Entry = { name: string; hash: string };

/** `uri` ends in a slash. `cid` is set if the server has an IPFS node. */
type Folder = { id: string; uri: string; cid?: string };

const WRITES_AT_ONCE = 16;

/** Stores values as JSON files, ready to be put in a folder. */
export async function storeJson(
  { blobs }: Storage,
  files: [name: string, value: unknown][],
): Promise<Entry[]> {
  async function store([name, value]: [string, unknown]): Promise<Entry> {
    const text = JSON.stringify(value);
    const hash = sha256(text);
    if ((await blobs.missing([hash])).length > 0) await blobs.store(hash, [Buffer.from(text)]);
    return { name, hash };
  }
  const entries: Entry[] = [];
  for await (const slice of inSlices(files, WRITES_AT_ONCE))
    entries.push(...(await Promise.all(slice.map(store))));
  return entries;
}

/**
 * Gives stored files a public address, which depends on their content alone. A hidden folder also holds a salt that
 * only this server can work out, so that even someone who has all its files cannot find it.
 */
export async function publishFolder(
  storage: Storage,
  given: Entry[],
  { hidden = false } = {},
): Promise<Folder> {
  const { db, config, blobs } = storage;
  const [missing] = await blobs.missing(given.map(({ hash }) => hash));
  if (missing)
    throw new AppError("invalid_file", `The file ${missing} has not been uploaded. Upload it first.`);

  if (hidden && config.ipfs && !(await canHashWithoutPinning(config.ipfs))) {
    throw new AppError(
      "storage_unavailable",
      "This IPFS service pins whatever it hashes, so it would publish a hidden batch at once. Use a Kubo node for hidden batches.",
    );
  }

  const salt = createHmac("sha256", deriveKey(config.secret, "storage"))
    .update(folderIdOf(given))
    .digest("hex");
  const entries = [...given, ...(await storeJson(storage, hidden ? [["salt", salt]] : []))];
  const id = folderIdOf(entries);
  const rows = entries.map((entry) => ({ folderId: id, ...entry }));
  await insertMany(db, folderFiles, rows, sql`on conflict do nothing`);

  const cid = config.ipfs && (await addToIpfs(storage, config.ipfs, id, { pin: !hidden }));
  if (!cid) return { id, uri: `${config.url}${FILES_PATH}${id}/` };
  await db.insert(ipfsFolders).values({ cid, folderId: id }).onConflictDoNothing();
  return { id, uri: `ipfs://${cid}/`, cid };
}

export async function addToIpfs(
  { db, blobs }: Storage,
  node: IpfsNode,
  folderId: string,
  options: AddOptions,
): Promise<string> {
  const entries = await db.select().from(folderFiles).where(eq(folderFiles.folderId, folderId));
  const files: { name: string; path: string }[] = [];
  for (const { name, hash } of entries)
    files.push({ name, path: ((await blobs.find(hash)) as StoredFile).path });
  return addDirectory(node, files, options);
}

function folderIdOf(entries: Entry[]): string {
  return sha256(
    entries
      .map(({ name, hash }) => `${hash} ${name}\n`)
      .sort()
      .join(""),
  );
}
