import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createCountersign, type SignedVoucher } from "../../lib/sdk/index.ts";
import { randomAddress } from "../support/chain.ts";
import { LONG_POLL, prepareInstance } from "../support/instance.ts";

test("kill -9, in the first start and then under load, loses no acknowledged voucher", async () => {
  const here = await prepareInstance();
  for (const moment of ["secrets.json", "database.tmp", "demo.json"]) {
    const launcher = here.start();
    await expect.poll(() => existsSync(join(here.data, moment)), LONG_POLL).toBe(true);
    await launcher.kill("SIGKILL");
  }

  const launcher = here.start();
  await launcher.ready;
  const { adminKey, contracts } = JSON.parse(readFileSync(join(here.data, "sandbox.json"), "utf8"));
  const admin = createCountersign({ url: here.url, apiKey: adminKey });
  const { signature } = admin.contract(contracts.token).erc20;
  const issue = () => signature.generate({ to: randomAddress(), quantity: 1 });

  const acknowledged: SignedVoucher[] = [];
  const clients = Promise.allSettled(
    Array.from({ length: 8 }, async () => {
      for (let sent = 0; sent < 1_000; sent++) acknowledged.push(await issue());
    }),
  );
  await expect.poll(() => acknowledged.length, LONG_POLL).toBeGreaterThan(40);
  await launcher.kill("SIGKILL");
  expect((await clients).map(({ status }) => status)).toEqual(Array(8).fill("rejected"));

  await here.start().ready;
  for (const voucher of acknowledged) {
    const stored = await admin.request("GET /api/v1/vouchers/:id", { params: { id: voucher.id } });
    expect(stored).toMatchObject(voucher);
  }
  expect(await signature.verify(acknowledged[0])).toBe(true);
  expect(acknowledged.map(({ payload }) => payload.uid)).not.toContain((await issue()).payload.uid);
});
