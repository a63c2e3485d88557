import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** Kubo's `Import.*` settings, under the names of the options that override them. No option overrides `sharding`. */
const DEFAULT_SETTINGS = {
  "cid-version": "0",
  hash: "sha2-256",
  "raw-leaves": "true",
  chunker: "size-262144",
  trickle: "false",
  "max-file-links": "174",
};

/**
 * Answers `add` for a directory and `pin/ls` as Kubo 0.40 does, except that its CIDs are made up. As in Kubo, they
 * depend on the files and on the import settings. `pinned` has the files of each CID that it was told to keep.
 */
export async function startIpfsNode({ token = "" } = {}) {
  const node = {
    pinned: new Map<string, Record<string, string>>(),
    settings: { ...DEFAULT_SETTINGS, sharding: "256KiB" },
    isDown: false,
    /** Imitates a pinning service that pins every upload. */
    ignoresOnlyHash: false,
    /** An error to report after the reply has begun. */
    streamError: "",
  };

  async function add(options: URLSearchParams, form: FormData) {
    const entries = await Promise.all(
      form.getAll("file").map(async (file) => [file.name, await file.text()]),
    );
    const overrides = Object.keys(DEFAULT_SETTINGS).map((name) => options.get(name) ?? node.settings[name]);
    const shape = JSON.stringify([entries.sort(), overrides, node.settings.sharding]);
    const cid = `bafy${createHash("sha256").update(shape).digest("hex")}`;
    if (node.ignoresOnlyHash || (options.get("pin") !== "false" && options.get("only-hash") !== "true"))
      node.pinned.set(cid, Object.fromEntries(entries));
    const root = options.get("wrap-with-directory") === "true" ? [{ Name: "", Hash: cid }] : [];
    return [...entries.map(([Name]) => ({ Name, Hash: "bafkfile" })), ...root];
  }

  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url ?? "", "http://127.0.0.1");
    const reply = (status: number, lines: object[]) =>
      response
        .writeHead(status, { trailer: "X-Stream-Error" })
        .end(lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
    if (token && request.headers.authorization !== `Bearer ${token}`)
      return response.writeHead(403).end("Kubo RPC Access Denied");
    const body = new Response(await buffer(request), { headers: request.headers });
    if (node.isDown || request.method !== "POST") return reply(500, []);
    if (node.streamError) response.addTrailers({ "X-Stream-Error": node.streamError });
    if (pathname === "/api/v0/add") return reply(200, await add(searchParams, await body.formData()));
    if (pathname !== "/api/v0/pin/ls") return reply(404, []);
    const cid = searchParams.get("arg");
    return node.pinned.has(cid)
      ? reply(200, [{ Keys: { [cid]: { Type: "recursive" } } }])
      : reply(500, [{ Message: `path '${cid}' is not pinned`, Type: "error" }]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(node, {
    url: `http://127.0.0.1:${server.address().port}`,
    reset: () =>
      Object.assign(node, {
        settings: { ...DEFAULT_SETTINGS, sharding: "256KiB" },
        ignoresOnlyHash: false,
        streamError: "",
      }),
    stop: () => server.close(),
  });
}
