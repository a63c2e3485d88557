import { eq, sql } from "drizzle-orm";
import { getAddress, maxUint48, parseEther, toHex } from "viem";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { advanceAirdrops } from "../../lib/features/airdrops/advance-airdrops.ts";
import { createAirdrop } from "../../lib/features/airdrops/create-airdrop.ts";
import { getAirdrop } from "../../lib/features/airdrops/read-airdrops.ts";
import { pauseAirdrop, retryAirdrop } from "../../lib/features/airdrops/update-airdrop.ts";
import { vouchers } from "../../lib/features/vouchers/schema.ts";
import { toSignedVoucher } from "../../lib/features/vouchers/to-signed-voucher.ts";
import { airdropRequest } from "../../lib/protocol/api/airdrops.ts";
import { write } from "../support/chain.ts";
import { eventually } from "../support/platform.ts";
import { type Relaying, startRelaying } from "../support/relaying.ts";
import { mintRelay } from "../support/relays.ts";

let world: Relaying;
beforeAll(async () => {
  world = await startRelaying();
});
afterEach(() => world.clearFaults());
afterAll(() => world.stop());

const rowsFor = (size: number) =>
  Array.from({ length: size }, (_, row) => ({ address: getAddress(toHex(0x10000 + row, { size: 20 })) }));

async function prepare(size: number) {
  const token = await world.sponsoredToken();
  const create = async (terms: object = {}) =>
    createAirdrop(
      world.platform,
      await airdropRequest.parseAsync({
        name: "Test",
        contract: token.address,
        recipients: rowsFor(size),
        quantity: "1",
        ...terms,
      }),
    );
  return {
    token,
    create,
    issued: () => world.platform.db.select().from(vouchers).where(eq(vouchers.contract, token.address)),
    setBudget: (budget: string) =>
      write(
        world.owner,
        token,
        "setSigner",
        world.platform.vault.addressOf("vouchers"),
        parseEther(budget),
        maxUint48,
      ),
    async expectEachMintedOnce() {
      const logs = await world.owner.getContractEvents({ ...token, eventName: "Transfer", fromBlock: 0n });
      expect(logs.map(({ args }) => args.to).sort()).toEqual(
        rowsFor(size)
          .map(({ address }) => address)
          .sort(),
      );
    },
  };
}

const progress = ({ id }) => eventually(() => getAirdrop(world.platform, id));

test("a list is refused whole for a repeated wallet, a missing amount or a total over the budget", async () => {
  const { create, issued } = await prepare(2);
  const [row] = rowsFor(1);
  await expect(create({ recipients: [row, { address: row.address.toLowerCase() }] })).rejects.toThrow(
    /twice/,
  );
  await expect(create({ quantity: undefined })).rejects.toThrow(/has no amount/);
  await expect(create({ quantity: "600000" })).rejects.toMatchObject({ code: "signer_budget_exceeded" });
  expect(await issued()).toEqual([]);
});

test("a paused airdrop signs nothing; resumed and restarted, it mints to everyone once", async () => {
  const { create, issued, expectEachMintedOnce } = await prepare(320);
  let airdrop = { id: "" };
  await world.restart(async () => {
    airdrop = await create();
    expect(await pauseAirdrop(world.platform, airdrop.id, true)).toMatchObject({ status: "paused" });
  });
  await advanceAirdrops(world.platform);
  expect(await issued()).toEqual([]);

  await pauseAirdrop(world.platform, airdrop.id, false);
  await Promise.all([advanceAirdrops(world.platform), advanceAirdrops(world.platform)]);
  await world.restart();
  await progress(airdrop).toMatchObject({ status: "finished", confirmed: 320, failed: 0 });
  expect(await issued()).toHaveLength(320);
  await expectEachMintedOnce();
});

test("a backup from before an airdrop ran does not mint it again", async () => {
  const { create, expectEachMintedOnce } = await prepare(4);
  const airdrop = await create();
  await progress(airdrop).toMatchObject({ status: "finished", confirmed: 4 });
  await world.restart(async () => {
    const { db } = world.platform;
    await db.execute(
      sql`delete from vouchers where uid in (select slot from relays where group_id = ${airdrop.id})`,
    );
    await db.execute(sql`delete from relays where group_id = ${airdrop.id}`);
    await db.execute(sql`update airdrops set next_row = 0 where id = ${airdrop.id}`);
  });
  await progress(airdrop).toMatchObject({ status: "finished", confirmed: 4 });
  await expectEachMintedOnce();
});

test("it waits, and says why, while the signer's budget is too small for its next rows", async () => {
  const { create, setBudget, expectEachMintedOnce } = await prepare(5);
  let airdrop = { id: "" };
  await world.restart(async () => {
    airdrop = await create();
    await setBudget("2");
  });
  await progress(airdrop).toMatchObject({ status: "running", reason: expect.stringMatching(/budget/) });
  await setBudget("5");
  await progress(airdrop).toMatchObject({ status: "finished", confirmed: 5, reason: null });
  await expectEachMintedOnce();
});

test("rows that the budget ran out on fail, and land once when retried or relayed by hand", async () => {
  const { token, create, issued, setBudget, expectEachMintedOnce } = await prepare(6);
  await world.setGas(0n);
  const airdrop = await create();
  await progress(airdrop).toMatchObject({ reason: expect.stringMatching(/out of gas funds/) });
  await setBudget("2");
  await world.refillGas();
  await progress(airdrop).toMatchObject({ status: "finished", confirmed: 2, failed: 4 });

  await setBudget("100");
  const [open] = (await issued()).filter(({ outcome }) => outcome !== "redeemed");
  await world.submit(mintRelay(token.address, toSignedVoucher(open)));
  await progress(airdrop).toMatchObject({ status: "finished", confirmed: 3, failed: 3 });
  await Promise.all([retryAirdrop(world.platform, airdrop.id), retryAirdrop(world.platform, airdrop.id)]);
  await progress(airdrop).toMatchObject({ status: "finished", confirmed: 6, failed: 0 });
  await expectEachMintedOnce();
});
