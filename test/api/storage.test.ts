import { createHash } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { isLocalUrl } from "../../lib/protocol/files.ts";
import { limits } from "../../lib/protocol/limits.ts";
import { uploadItems } from "../../lib/sdk/drops/upload-items.ts";
import { items, newDrop } from "../support/drops.ts";
import { adminClient } from "../support/http.ts";
import { startIpfsNode } from "../support/ipfs-node.ts";
import { eventually } from "../support/platform.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

const sha256 = (data: string) => createHash("sha256").update(data).digest("hex");

describe("on the server", () => {
  let sandbox: Sandbox;
  beforeAll(async () => {
    sandbox = await startSandbox();
  });
  afterAll(() => sandbox.stop());

  async function publish(list, hidden = false) {
    const { request } = sandbox.admin;
    const { baseUri } = await request("POST /api/v1/metadata", {
      body: { items: await uploadItems(request, list), hidden },
    });
    return { baseUri, first: await (await fetch(`${baseUri}0`)).json() };
  }

  test("an upload that was cut off sends only the rest", async () => {
    const list = items(450, "Cut");
    const stop = new AbortController();
    const onProgress = ({ done }) => done >= 300 && stop.abort();
    await expect(
      uploadItems(sandbox.admin.request, list, { signal: stop.signal, onProgress }),
    ).rejects.toThrow("This operation was aborted");

    const seen = [];
    await uploadItems(sandbox.admin.request, list, { onProgress: (progress) => seen.push(progress) });
    expect(seen.at(-1)).toMatchObject({ done: 450, total: 450 });
    expect(seen.at(-1).skipped).toBeGreaterThanOrEqual(300);
    expect(seen.at(-1).skipped).toBeLessThan(310);
  });

  test("an address depends on the content alone, and a hidden one cannot be worked out from it", async () => {
    const hidden = await publish(items(3, "Same"), true);
    const [open, again] = [await publish(items(3, "Same")), await publish(items(3, "Same"))];
    expect(again).toEqual(open);
    expect((await publish(items(3, "Other"))).baseUri).not.toBe(open.baseUri);
    expect(hidden.baseUri).not.toBe(open.baseUri);
    expect(hidden.first.image).not.toBe(open.first.image);
  });

  test("a hidden file is served neither by its hash, nor through another folder, nor in a listing", async () => {
    const [hidden, open] = [await publish(items(1, "Hidden"), true), await publish(items(1, "Open"))];
    const name = hidden.first.image.split("/").at(-1);
    const files = `${sandbox.url}/api/files`;
    const guesses = [
      files,
      `${files}/${name}`,
      `${files}/${name.slice(0, 64)}/${name}`,
      new URL(name, open.first.image),
      hidden.baseUri,
      `${open.baseUri}..%2F${name}`,
    ];
    for (const guess of guesses) expect((await fetch(guess)).status).toBe(404);
    expect((await fetch(hidden.first.image)).status).toBe(200);
  });

  test("a file's type comes from its extension, and a video can be read in ranges", async () => {
    const { first } = await publish([
      { metadata: {}, animation: new File(["<script>0123456789"], "clip.MP4") },
    ]);
    const get = (range: string) => fetch(first.animation_url, { headers: { range } });
    const part = await get("bytes=8-10");
    expect([part.status, await part.text(), part.headers.get("content-range")]).toEqual([
      206,
      "012",
      "bytes 8-10/18",
    ]);
    expect(Object.fromEntries(part.headers)).toMatchObject({
      "content-type": "video/mp4",
      "x-content-type-options": "nosniff",
      "content-security-policy": expect.stringMatching(/^sandbox;/),
    });
    expect(await (await get("bytes=-2")).text()).toBe("89");
    expect((await get("bytes=18-")).status).toBe(416);
  });

  test("what is damaged, absent, a web page or too large is refused", async () => {
    const admin = adminClient(sandbox);
    const hash = sha256("whole");
    expect((await admin(`PUT /api/v1/files/${hash}`, "whol")).body.error.code).toBe("invalid_file");
    expect((await admin("POST /api/v1/files/missing", { hashes: [hash] })).body.missing).toEqual([hash]);
    const naming = (image: string) => admin("POST /api/v1/metadata", { items: [{ metadata: {}, image }] });
    expect((await naming(`${hash}.png`)).body.error.message).toContain("has not been uploaded");
    expect((await naming(`${hash}.html`)).status).toBe(400);
    expect((await admin(`PUT /api/v1/files/${hash}`, new Uint8Array(limits.fileBytes + 1))).status).toBe(413);
  });
});

describe("with an IPFS node", () => {
  let sandbox: Sandbox;
  let node: Awaited<ReturnType<typeof startIpfsNode>>;
  beforeAll(async () => {
    const token = "t0ken-of-the-node";
    node = await startIpfsNode({ token });
    sandbox = await startSandbox({ env: { COUNTERSIGN_IPFS_API: node.url, COUNTERSIGN_IPFS_TOKEN: token } });
  });
  afterAll(async () => {
    await sandbox.stop();
    node.stop();
  });

  const pinnedAt = (uri: unknown) => {
    const [, cid, name] = /^ipfs:\/\/(\w+)\/(.+)$/.exec(String(uri));
    return node.pinned.get(cid)?.[name];
  };

  test("a batch is pinned and gets ipfs:// URIs, which the pages still show from this server", async () => {
    const drop = await newDrop(sandbox);
    node.isDown = true;
    await expect(drop.owner.addBatch(items(2))).rejects.toThrow(
      "The IPFS node did not take the files (status 500).",
    );
    node.isDown = false;
    await drop.owner.addBatch(items(2));

    const { name, image } = JSON.parse(pinnedAt(await drop.read("tokenURI", 1)));
    expect([name, pinnedAt(image)]).toEqual(["Wave 1", await items(2)[1].image.text()]);
    const shown = await sandbox.admin.request("GET /api/v1/drops/:address/items", {
      params: { address: drop.address },
    });
    expect(await (await fetch(sandbox.url + shown.items[1].image)).text()).toBe(pinnedAt(image));
  });

  test("a hidden batch is pinned only once it is revealed", async () => {
    const drop = await newDrop(sandbox);
    await drop.owner.addBatch(items(2, "Secret"), {
      hide: { secret: "key", placeholder: { metadata: { name: "Soon" } } },
    });
    expect(JSON.stringify([...node.pinned.values()])).not.toContain("Secret");

    await drop.owner.reveal(0, "key");
    const uri = await drop.read("tokenURI", 0);
    await eventually(async () => pinnedAt(uri) && pinnedAt(JSON.parse(pinnedAt(uri)).image)).toContain(
      "<svg",
    );
  });
});

test.each([
  ["http://127.0.0.1:3000/a", true],
  ["http://localhost/a", true],
  ["https://192.168.1.20/a", true],
  ["http://172.20.0.1/a", true],
  ["http://[::1]/a", true],
  ["http://studio.local/a", true],
  ["http://nas/a", true],
  ["https://172.32.0.1/a", false],
  ["https://10.example.com/a", false],
  ["ipfs://bafy/a", false],
])("%s is out of the world's reach: %s", (uri, isLocal) => {
  expect(isLocalUrl(uri)).toBe(isLocal);
});
