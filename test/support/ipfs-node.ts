import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** Answers Kubo's `add` for a directory. `pinned` has the files of each CID that it was told to keep. */
export async function startIpfsNode() {
  const node = { pinned: new Map<string, Record<string, string>>(), isDown: false };
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url ?? "", "http://127.0.0.1");
    const isAdd =
      request.method === "POST" &&
      pathname === "/api/v0/add" &&
      searchParams.get("wrap-with-directory") === "true";
    const form = await new Response(await buffer(request), { headers: request.headers }).formData();
    if (node.isDown || !isAdd) return response.writeHead(500).end();

    const entries = await Promise.all(
      form.getAll("file").map(async (file) => [file.name, await file.text()]),
    );
    const cid = `bafy${createHash("sha256").update(JSON.stringify(entries.sort())).digest("hex")}`;
    if (searchParams.get("pin") === "true" && searchParams.get("only-hash") !== "true")
      node.pinned.set(cid, Object.fromEntries(entries));
    const lines = [...entries.map(([Name]) => ({ Name, Hash: "bafkfile" })), { Name: "", Hash: cid }];
    response.end(lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(node, {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close(),
  });
}
