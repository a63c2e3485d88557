import { eq } from "drizzle-orm";
import Papa from "papaparse";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { exportLedger } from "../../lib/features/ledger/export-ledger.ts";
import { getVoucher, listVouchers } from "../../lib/features/ledger/read-ledger.ts";
import { getOverview } from "../../lib/features/overview/get-overview.ts";
import { issueVoucher, issueVouchers } from "../../lib/features/vouchers/issue-vouchers.ts";
import { vouchers } from "../../lib/features/vouchers/schema.ts";
import { verifyVoucher } from "../../lib/features/vouchers/verify-voucher.ts";
import { reseal } from "../../lib/platform/vault/reseal.ts";
import { vaultKeys } from "../../lib/platform/vault/schema.ts";
import { keyring } from "../../lib/platform/vault/seal.ts";
import { openVault } from "../../lib/platform/vault/vault.ts";
import { HOUR, MINUTE, nowSeconds, toIso } from "../../lib/protocol/time.ts";
import { fundedWallet, randomAddress, write } from "../support/chain.ts";
import {
  deploySignedToken,
  eventually,
  redeem,
  startPlatform,
  type TestPlatform,
} from "../support/platform.ts";

let world: TestPlatform;
beforeAll(async () => {
  world = await startPlatform({ flags: ["--timestamp", String(nowSeconds() - 10 * MINUTE)] });
});
afterAll(() => world.stop());

const to = randomAddress();
const ids = async (query: object) =>
  (await listVouchers(world.platform, { pageSize: 25, ...query })).items.map(({ id }) => id);

describe("on a chain ten minutes behind", () => {
  test.each([
    ["no start", () => undefined],
    ["a start of now", () => new Date().toISOString()],
  ])("a voucher with %s mints at once", async (_, start) => {
    const { address: contract } = await world.newToken();
    const voucher = await issueVoucher(world.platform, {
      contract,
      to,
      quantity: "1",
      mintStartTime: start(),
    });
    expect(await verifyVoucher(world.platform, { contract, ...voucher })).toEqual({ valid: true });
    expect(await redeem(world.owner, contract, voucher)).toMatchObject({ status: "success" });
  });
});

test("a voucher is signed for its own chain", async () => {
  const owner = await fundedWallet(world.secondRpc);
  const { address: contract } = await deploySignedToken(owner, world.platform.vault.addressOf("vouchers"));
  const voucher = await issueVoucher(world.platform, { chainId: 31338, contract, to, quantity: "1" });
  await redeem(owner, contract, voucher);
  await eventually(() => ids({ chainId: 31338, status: "redeemed" })).toEqual([voucher.id]);
});

test("each status filters, and a voucher is found by whatever its holder sends", async () => {
  const { platform, owner } = world;
  const token = await world.newToken();
  const contract = token.address;
  const requests = [{}, {}, {}, { mintEndTime: toIso(nowSeconds() + HOUR) }].map((terms) => ({
    to: randomAddress(),
    quantity: "1",
    ...terms,
  }));
  const [issued, redeemed, cancelled, expired] = (await issueVouchers(platform, { contract, requests }))
    .vouchers;
  const { transactionHash } = await redeem(owner, contract, redeemed);
  await write(owner, token, "cancelVoucher", cancelled.payload.uid);
  await owner.increaseTime({ seconds: 2 * HOUR });
  await owner.mine({ blocks: 1 });

  for (const [status, { id }] of Object.entries({ expired, issued, redeemed, cancelled })) {
    await eventually(() => ids({ contract, status })).toEqual([id]);
  }
  const { id, payload } = redeemed;
  for (const search of [
    id,
    `https://example.com/voucher/${id}`,
    payload.uid,
    transactionHash,
    payload.to.slice(0, 14),
  ]) {
    expect(await ids({ search })).toEqual([id]);
  }
  for (const search of ["%", "0x_", "' or 1=1"]) expect(await ids({ search })).toEqual([]);
  await expect(getVoucher(platform, payload.uid)).rejects.toThrow("No voucher has this id.");
});

test("pages and the export hold every voucher once, newest first, and no formula", async () => {
  const { platform } = world;
  const { address: contract } = await world.newToken({ symbol: "=1+1" });
  const requests = Array.from({ length: 600 }, (_, index) => ({ to, quantity: String(index + 1) }));
  const newestFirst = (await issueVouchers(platform, { contract, requests })).vouchers
    .map(({ id }) => id)
    .reverse();

  const paged: string[] = [];
  for (let cursor: number | null | undefined; cursor !== null; ) {
    const page = await listVouchers(platform, { contract, cursor, pageSize: 200 });
    paged.push(...page.items.map(({ id }) => id));
    cursor = page.nextCursor;
  }
  expect(paged).toEqual(newestFirst);

  const csv = await (await exportLedger(platform, { contract })).text();
  const rows = Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
  expect(rows.map(({ link }) => link.slice(-36))).toEqual(newestFirst);
  expect(rows[0]).toMatchObject({ recipient: to, quantity: "600", symbol: "'=1+1", status: "issued" });
});

test("the signing key is stored sealed, and opens with its own secret alone", async () => {
  const { db, config, vault } = world.platform;
  const [row] = await db.select().from(vaultKeys);
  const ring = keyring(config.secret);
  const key = ring.unseal(row.address, row.sealedKey);
  expect(key).toHaveLength(32);
  for (const encoding of ["hex", "base64url"] as const)
    expect(JSON.stringify(row)).not.toContain(key.toString(encoding));
  expect(() => ring.unseal(to, row.sealedKey)).toThrow("No configured secret opens");
  await expect(
    reseal(db, keyring("another secret"), {
      sealed: vaultKeys.sealedKey,
      label: vaultKeys.address,
      key: vaultKeys.address,
    }),
  ).rejects.toThrow("The secret does not open this database's keys.");
  expect((await openVault(db, ring)).addressOf("vouchers")).toBe(vault.addressOf("vouchers"));
});

test("a batch is not in the ledger until it commits, and leaves nothing if it does not", async () => {
  const { platform } = world;
  const { address: contract } = await world.newToken();
  const requests = Array.from({ length: 1_500 }, () => ({ to: randomAddress(), quantity: "1" }));
  const stored = () => platform.db.$count(vouchers, eq(vouchers.contract, contract));
  await issueVouchers(platform, { contract, requests: requests.slice(0, 1) });

  async function commit(): Promise<never> {
    expect(await stored()).toBe(1_501);
    expect((await listVouchers(platform, { contract, pageSize: 10 })).items).toHaveLength(1);
    throw new Error("The commit failed.");
  }
  await expect(issueVouchers({ ...platform, commit }, { contract, requests })).rejects.toThrow(
    "The commit failed.",
  );
  expect(await stored()).toBe(1);
});

test("the overview counts what was issued and redeemed, in all and by day", async () => {
  const { platform, owner } = world;
  async function counts() {
    const { vouchers, redeemed, days } = await getOverview(platform, { isOperator: true }, 330);
    return [vouchers, redeemed, days.reduce((sum, { issued }) => sum + issued, 0)];
  }
  const { address: contract } = await world.newToken();
  const [issued, redeemed, recent] = await counts();
  await issueVoucher(platform, { contract, to, quantity: "1" });
  await redeem(owner, contract, await issueVoucher(platform, { contract, to, quantity: "1" }));
  await eventually(counts).toEqual([issued + 2, redeemed + 1, recent + 2]);
});
