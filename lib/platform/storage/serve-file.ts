import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { AppError } from "../../protocol/errors.ts";
import { downloadTypeOf, mediaTypeOf } from "../../protocol/files.ts";
import type { Database } from "../db/database.ts";
import type { Blobs } from "./blobs.ts";
import { findFile } from "./read-files.ts";

/** An SVG that is opened by itself gets an origin of its own, runs no script and loads nothing. */
const SANDBOX_POLICY = {
  "content-security-policy":
    "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; media-src 'self'",
};

const HEADERS = {
  ...SANDBOX_POLICY,
  "cache-control": "public, max-age=31536000, immutable, no-transform",
  "access-control-allow-origin": "*",
  "accept-ranges": "bytes",
};

/** Streams a published file, or the one range of it that a video player asks for. */
export async function serveFile(
  { db, blobs }: { db: Database; blobs: Blobs },
  { folder, name }: { folder: string; name: string },
  range: string | null,
): Promise<Response> {
  const file = await findFile(db, folder, name);
  const stored = file && (await blobs.find(file.hash));
  if (!stored) throw new AppError("not_found", "There is no file at this address.");

  const { path, size } = stored;
  const part = parseRange(range, size);
  if (part && part.start > part.end) {
    return new Response(null, { status: 416, headers: { "content-range": `bytes */${size}` } });
  }
  return new Response(streamOf(path, part), {
    status: part ? 206 : 200,
    headers: {
      ...HEADERS,
      "content-type": mediaTypeOf(name) ?? "application/json",
      "content-length": String(part ? part.end - part.start + 1 : size),
      ...(part && { "content-range": `bytes ${part.start}-${part.end}/${size}` }),
    },
  });
}

/** Streams a file that is in no folder, to be saved under its name. */
export async function serveDownload(
  { blobs }: { blobs: Blobs },
  { hash, name }: { hash: string; name: string },
): Promise<Response> {
  const stored = await blobs.find(hash);
  if (!stored) throw new AppError("storage_unavailable", "The file is missing from this server's disk.");
  const escaped = encodeURIComponent(name).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  return new Response(streamOf(stored.path), {
    headers: {
      ...SANDBOX_POLICY,
      "content-type": downloadTypeOf(name),
      "content-length": String(stored.size),
      "content-disposition": `attachment; filename*=UTF-8''${escaped}`,
    },
  });
}

function streamOf(path: string, part?: { start: number; end: number }): ReadableStream {
  return Readable.toWeb(createReadStream(path, part)) as ReadableStream;
}

function parseRange(range: string | null, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(range ?? "") ?? [];
  if (first) return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) };
  return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
}
