import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { IpfsNode } from "../config/config.ts";

/** A file on this machine's disk, or a short one in memory. */
export type IpfsFile = { name: string } & ({ path: string } | { text: string });

/** Kubo answers with a line of JSON at a time, and puts an error that comes after the first line in a trailer. */
export type IpfsReply = { status: number; lastLine: string; streamError?: string };

const IDLE_TIMEOUT_MS = 120_000;

/** Runs one command of Kubo's RPC API, such as `add`. */
export async function callIpfs(
  { api, token }: IpfsNode,
  command: string,
  options: Record<string, string>,
  files: IpfsFile[] = [],
): Promise<IpfsReply> {
  const url = new URL(`${api.replace(/\/+(api\/v0\/*)?$/, "")}/api/v0/${command}`);
  url.search = String(new URLSearchParams(options));
  const boundary = randomUUID();
  // Unlike `fetch`, `http.request` neither keeps a copy of the body nor limits how long the upload may take.
  const request = (url.protocol === "https:" ? https : http).request(url, {
    method: "POST",
    headers: {
      "content-type": `multipart/form-data; boundary=${boundary}`,
      ...(token && { authorization: `Bearer ${token}` }),
    },
    timeout: IDLE_TIMEOUT_MS,
  });
  request.on("timeout", () => request.destroy(new Error("it stopped answering")));
  const reply = once(request, "response").then(([response]) => readReply(response));
  const upload = pipeline(Readable.from(multipart(files, boundary), { objectMode: false }), request);
  try {
    // A node that refuses a request answers without reading all of it, so the reply does not wait for the upload.
    return await Promise.race([reply, upload.then(() => reply)]);
  } finally {
    request.destroy();
  }
}

async function* multipart(files: IpfsFile[], boundary: string): AsyncGenerator<string | Buffer> {
  for (const file of files) {
    yield `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="${encodeURIComponent(file.name)}"\r\n`;
    yield "Content-Type: application/octet-stream\r\n\r\n";
    yield* "path" in file ? createReadStream(file.path) : [file.text];
    yield "\r\n";
  }
  yield `--${boundary}--\r\n`;
}

async function readReply(response: IncomingMessage): Promise<IpfsReply> {
  let lastLine = "";
  for await (const line of createInterface({ input: response })) lastLine = line || lastLine;
  return { status: response.statusCode ?? 0, lastLine, streamError: response.trailers["x-stream-error"] };
}
