import { inspect } from "node:util";
import { eq } from "drizzle-orm";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { checkIpfs } from "../../bin/launcher/check-ipfs.ts";
import { startReport } from "../../bin/launcher/report.ts";
import { publishMetadata } from "../../lib/features/drops/publish-metadata.ts";
import { heldPins } from "../../lib/features/drops/schema.ts";
import { secretHider } from "../../lib/platform/config/hide-secrets.ts";
import { readEnvironment } from "../../lib/platform/config/read-environment.ts";
import { addToIpfs, publishFolder, storeJson } from "../../lib/platform/storage/folders.ts";
import { addDirectory } from "../../lib/platform/storage/ipfs.ts";
import { ipfsFolders } from "../../lib/platform/storage/schema.ts";
import { startIpfsNode } from "../support/ipfs-node.ts";
import { eventually, startPlatform, type TestPlatform } from "../support/platform.ts";

const token = "t0ken-of-the-node";
const FILES = [{ name: "0", text: "{}" }];
const OTHER_SETTINGS = {
  "cid-version": "1",
  hash: "blake3",
  "raw-leaves": "false",
  chunker: "size-1048576",
  trickle: "true",
  "max-file-links": "1024",
};

let node: Awaited<ReturnType<typeof startIpfsNode>>;
let world: TestPlatform;
beforeAll(async () => {
  node = await startIpfsNode({ token });
  world = await startPlatform({ config: { ipfs: { api: node.url, token }, logLevel: "silent" } });
});
afterEach(() => {
  node.reset();
  vi.restoreAllMocks();
});
afterAll(async () => {
  await world.stop();
  node.stop();
});

async function publish(name: string, hidden = true) {
  return (await publishMetadata(world.platform, { items: [{ metadata: { name } }], firstId: 0, hidden }))
    .baseUri;
}

/** Does what the indexer does when it reads a reveal. */
const markRevealed = (baseUri: string) =>
  world.platform.db.update(heldPins).set({ due: true, retryAt: 0 }).where(eq(heldPins.baseUri, baseUri));
const pinnedAt = async (baseUri: string) => node.pinned.get(baseUri.split("/")[2])?.[0] ?? "";
const problems = async () => (await world.platform.problems.list()).map(({ message }) => message);

describe("a hidden batch", () => {
  test("keeps its CID when the node's import settings change before the reveal", async () => {
    const baseUri = await publish("Steady");
    Object.assign(node.settings, OTHER_SETTINGS);
    await markRevealed(baseUri);
    await eventually(() => pinnedAt(baseUri)).toContain("Steady");
  });

  test("that gets another CID is reported, holds up no other, and is pinned once the node is mended", async () => {
    const baseUri = await publish("Shifted");
    node.settings.sharding = "1MiB";
    const later = await publish("Later");
    for (const each of [baseUri, later]) await markRevealed(each);
    await eventually(() => pinnedAt(later)).toContain("Later");
    await eventually(problems).toEqual([expect.stringContaining(`${baseUri} cannot be found on IPFS`)]);

    node.reset();
    await markRevealed(baseUri);
    await eventually(problems).toEqual([]);
    expect(await pinnedAt(baseUri)).toContain("Shifted");
  });

  test("that the first release hashed under the node's own settings is pinned under those", async () => {
    const { platform } = world;
    Object.assign(node.settings, OTHER_SETTINGS);
    const withoutIpfs = { ...platform, config: { ...platform.config, ipfs: undefined } };
    const { id: folderId } = await publishFolder(withoutIpfs, await storeJson(platform, [["0", "Old"]]));
    const cid = await addToIpfs(platform, platform.config.ipfs, folderId, { pin: false, settings: "ofNode" });
    await platform.db.insert(ipfsFolders).values({ cid, folderId });
    await platform.db.insert(heldPins).values({ baseUri: `ipfs://${cid}/`, folderId, due: true });
    await eventually(() => platform.db.$count(heldPins)).toBe(0);
    expect(await pinnedAt(`ipfs://${cid}/`)).toContain("Old");
  });

  test("is never sent to a service that pins whatever it hashes, which still takes open batches", async () => {
    node.ignoresOnlyHash = true;
    await expect(publish("Leaked")).rejects.toThrow("would publish a hidden batch at once");
    expect(JSON.stringify([...node.pinned.values()])).not.toContain("Leaked");
    expect(await pinnedAt(await publish("Open", false))).toContain("Open");
  });
});

describe("the token", () => {
  test("is in no error and no log, even if the service quotes it", async () => {
    node.streamError = `no quota is left for ${token}`;
    const error = await publish("Quoted", false).catch((thrown) => thrown);
    expect(error.message).toContain("no quota is left for <hidden>");
    expect(inspect(error)).not.toContain(token);
    expect(secretHider(world.platform.config)(`Bearer ${token}`)).toBe("Bearer <hidden>");
  });

  test("is named when the node refuses it, however large the upload", async () => {
    const large = [{ name: "0", text: "x".repeat(2 ** 24) }];
    for (const files of [FILES, large])
      await expect(
        addDirectory({ api: node.url, token: "wrong-token" }, files, { pin: true }),
      ).rejects.toThrow("it wants a valid COUNTERSIGN_IPFS_TOKEN");
  });

  test.each([
    ["with no node", "", token, "Set COUNTERSIGN_IPFS_API too."],
    ["beside a password", "http://me:pass@127.0.0.1:5001", token, "already holds a password"],
    ["with its scheme", "http://127.0.0.1:5001", `Bearer ${token}`, "Give the token alone"],
  ])("is refused %s", async (_, COUNTERSIGN_IPFS_API, COUNTERSIGN_IPFS_TOKEN, message) => {
    const error = await readEnvironment({ COUNTERSIGN_IPFS_API, COUNTERSIGN_IPFS_TOKEN }, () => {}).catch(
      (thrown) => thrown,
    );
    expect(error.message).toContain(message);
    expect(error.message).not.toContain(token);
  });
});

test("doctor fails a wrong token, and notes a service that cannot keep a batch hidden", async () => {
  async function linesFor(given: string) {
    const log = vi
      .spyOn(console, "log")
      .mockImplementation(() => {})
      .mockClear();
    await checkIpfs({ api: node.url, token: given }, startReport(String));
    return log.mock.calls.join("\n");
  }
  expect(await linesFor("wrong-token")).toMatch(/^✗ IPFS: .*COUNTERSIGN_IPFS_TOKEN/);
  expect(await linesFor(token)).toContain("✓ IPFS: it takes the token");
  expect(await linesFor(token)).not.toContain("hidden batches are refused");
  node.ignoresOnlyHash = true;
  expect(await linesFor(token)).toContain("! IPFS, hidden batches");
});
