import { readFileSync } from "node:fs";
import { join } from "node:path";
import { getAddress, parseEther, toHex, zeroAddress } from "viem";
import { expect, test } from "vitest";
import { createCountersign, tokenAbi } from "../../lib/sdk/index.ts";
import { walletOn } from "../support/chain.ts";
import { LONG_POLL, prepareInstance } from "../support/instance.ts";
import { mintRelay } from "../support/relays.ts";

const wallets = (first: number, count: number) =>
  Array.from({ length: count }, (_, index) => getAddress(toHex(first + index, { size: 20 })));

test("kill -9 under load, with an airdrop running, mints to everyone acknowledged exactly once", async () => {
  const here = await prepareInstance();
  const launcher = here.start();
  await launcher.ready;
  const { adminKey, contracts, chains } = JSON.parse(readFileSync(join(here.data, "sandbox.json"), "utf8"));
  const admin = createCountersign({ url: here.url, apiKey: adminKey });
  const [listed, claimants] = [wallets(0x10000, 700), wallets(0x20000, 400)];
  const vouchers = await admin
    .contract(contracts.token)
    .erc20.signature.generateBatch(claimants.map((to) => ({ to, quantity: 1 })));
  const { id } = await admin.request("POST /api/v1/airdrops", {
    body: {
      name: "Crash",
      contract: contracts.token,
      quantity: "1",
      recipients: listed.map((address) => ({ address })),
    },
  });
  const airdrop = () => admin.request("GET /api/v1/airdrops/:id", { params: { id } });

  const acknowledged: string[] = [];
  const clients = Promise.allSettled(
    Array.from({ length: 4 }, async () => {
      for (let voucher = vouchers.pop(); voucher; voucher = vouchers.pop()) {
        await admin.relays.submit(mintRelay(contracts.token, voucher));
        acknowledged.push(voucher.payload.to);
      }
    }),
  );
  await expect
    .poll(async () => acknowledged.length > 0 && (await airdrop()).confirmed > 0, LONG_POLL)
    .toBe(true);
  await launcher.kill("SIGKILL");
  await clients;

  await here.start().ready;
  const chain = walletOn(chains[0].rpc);
  const minted = async () => {
    const logs = await chain.getContractEvents({
      abi: tokenAbi,
      address: contracts.token,
      eventName: "Transfer",
      args: { from: zeroAddress },
      fromBlock: 0n,
    });
    return logs.filter(({ args }) => args.value === parseEther("1")).map(({ args }) => args.to);
  };
  const agreement = async () => {
    const { queued, submitted, failed, confirmed } = (await admin.request("GET /api/v1/relayer")).counts;
    return {
      queued,
      submitted,
      failed,
      apart: confirmed - (await minted()).length,
      status: (await airdrop()).status,
    };
  };
  await expect
    .poll(agreement, { ...LONG_POLL, interval: 500 })
    .toEqual({ queued: 0, submitted: 0, failed: 0, apart: 0, status: "finished" });

  const recipients = await minted();
  expect(new Set(recipients).size).toBe(recipients.length);
  expect(recipients).toEqual(expect.arrayContaining([...listed, ...acknowledged]));
}, 300_000);
