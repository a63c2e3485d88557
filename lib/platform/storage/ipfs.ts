import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { AppError } from "../../protocol/errors.ts";
import { plainText } from "../../protocol/text.ts";

type DiskFile = { name: string; path: string };

const IDLE_TIMEOUT_MS = 120_000;

/**
 * Adds files to a Kubo node as one directory, and gives its CID. Without `pin` the node only works the CID out:
 * it stores nothing, and so announces nothing to its peers.
 */
export async function addDirectory(api: string, files: DiskFile[], pin: boolean): Promise<string> {
  const url = new URL(`${api.replace(/\/+(api\/v0\/*)?$/, "")}/api/v0/add`);
  url.search = `wrap-with-directory=true&cid-version=1&pin=${pin}&only-hash=${!pin}`;
  const boundary = randomUUID();
  // Unlike `fetch`, `http.request` neither keeps a copy of the body nor limits how long the upload may take.
  const request = (url.protocol === "https:" ? https : http).request(url, {
    method: "POST",
    headers: { "content-type": `multipart/form-data; boundary=${boundary}` },
    timeout: IDLE_TIMEOUT_MS,
  });
  request.on("timeout", () => request.destroy(new Error("it stopped answering")));
  try {
    const [cid] = await Promise.all([
      once(request, "response").then(([response]) => readRootCid(response)),
      pipeline(Readable.from(multipart(files, boundary), { objectMode: false }), request),
    ]);
    return cid;
  } catch (error) {
    request.destroy();
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = plainText(code ?? message, 200);
    throw new AppError(
      "storage_unavailable",
      `The IPFS node did not take the files (${reason}). Check it, and try again.`,
      undefined,
      { cause: error },
    );
  }
}

async function* multipart(files: DiskFile[], boundary: string): AsyncGenerator<string | Buffer> {
  for (const { name, path } of files) {
    yield `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="${encodeURIComponent(name)}"\r\n`;
    yield "Content-Type: application/octet-stream\r\n\r\n";
    yield* createReadStream(path);
    yield "\r\n";
  }
  yield `--${boundary}--\r\n`;
}

/** The node answers with one JSON line for each file. The last line has an empty name and describes the directory. */
async function readRootCid(response: IncomingMessage): Promise<string> {
  if (response.statusCode !== 200) throw new Error(`status ${response.statusCode}`);
  let last = "{}";
  for await (const line of createInterface({ input: response })) last = line || last;
  const { Name, Hash }: { Name?: string; Hash?: string } = JSON.parse(last);
  const failure = response.trailers["x-stream-error"];
  if (!failure && Name === "" && Hash && /^\w+$/.test(Hash)) return Hash;
  throw new Error(failure ?? "its answer was cut short");
}
