import { once } from "node:events";
import { appendFile, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pad, toHex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { expect, onTestFinished, test } from "vitest";
import { StartupError } from "../../../lib/platform/config/startup-error.ts";
import { startAnvil } from "../../../lib/sandbox/chain/anvil.ts";
import { call, callEach, latestBlock } from "../../../lib/sandbox/chain/rpc.ts";

import {
  alice,
  bob,
  fund,
  history,
  ID,
  mined,
  nonceOf,
  now,
  RICH,
  recorder,
  sandbox,
  send,
  sendAndMine,
  until,
} from "./support.ts";

test("a new chain has its id, no accounts, a fresh block and one allowed origin", async () => {
  const { start, rpc } = await sandbox();
  const began = now();
  expect(await start()).toMatchObject({ id: ID, rpc });
  expect(Number(await call(rpc, "eth_chainId"))).toBe(ID);
  expect(await call(rpc, "eth_accounts")).toEqual([]);
  expect(Number((await latestBlock(rpc)).timestamp)).toBeGreaterThanOrEqual(began - 1);
  const preflight = await fetch(rpc, {
    method: "OPTIONS",
    headers: { origin: "http://127.0.0.1:4000", "access-control-request-method": "POST" },
  });
  expect(preflight.headers.get("access-control-allow-origin")).toBe("http://127.0.0.1:3000");
});

test("a burst of blocks does not push the clock ahead", async () => {
  const { start, rpc } = await sandbox();
  await start();
  for (let block = 0; block < 100; block++) await call(rpc, "evm_mine");
  expect(Number((await latestBlock(rpc)).timestamp)).toBeLessThanOrEqual(now() + 1);
});

test("restarts keep history, cheat codes, BLOCKHASH and a clock that was moved forward", async () => {
  const { start, rpc, warnings } = await sandbox();
  const chain = await start();
  await fund(rpc);
  await sendAndMine(rpc, alice, 4);
  await call(rpc, "evm_increaseTime", 86_400);
  await call(rpc, "evm_mine");
  await call(rpc, "anvil_setBalance", bob.address, "0x7");
  const head = await latestBlock(rpc);
  const before = await history(rpc, head);
  expect(before.logs).toHaveLength(3);

  await chain.stop();
  await (await start()).stop();
  await start();

  expect(await history(rpc, head)).toEqual(before);
  expect(await call(rpc, "eth_getBalance", bob.address, "latest")).toBe("0x7");
  expect(await call(rpc, "eth_call", { data: "0x6002405f5260205ff3" }, "latest")).toBe(before.blocks[2].hash);
  expect(Number((await latestBlock(rpc)).timestamp)).toBeGreaterThanOrEqual(Number(head.timestamp));
  await sendAndMine(rpc, alice, 1);
  expect(warnings).toEqual([]);
});

test("Ctrl-C reaches only the launcher, which mines the waiting transactions and saves", async () => {
  const { launch, start, rpc } = await sandbox();
  const launcher = await launch({ blockTime: 3600 });
  await fund(rpc);
  await send(rpc, alice, 0);
  expect(await nonceOf(rpc, alice)).toBe(0);
  process.kill(-launcher.child.pid, "SIGINT");
  expect(await launcher.exited).toEqual([0, null]);
  await start();
  expect(await nonceOf(rpc, alice)).toBe(1);
});

test.each([
  { mode: "at once", blockTime: undefined },
  { mode: "every 0.1 s", blockTime: 0.1 },
  { mode: "every second", blockTime: 1 },
])("kill -9 amid load and checkpoints keeps the same history, mining $mode", async ({ blockTime }) => {
  const { launch, start, rpc, onDisk, journal, warnings } = await sandbox();
  const launcher = await launch({ blockTime });
  await fund(rpc);
  await sendAndMine(rpc, alice, 1);
  const load = [alice, bob].map(async (account) => {
    for (let nonce = await nonceOf(rpc, account); ; nonce++) {
      await send(rpc, account, nonce);
      await sleep(10);
    }
  });
  const loadEnded = Promise.allSettled(load);
  const moreIsMined = async (count) => {
    const nonce = await nonceOf(rpc, bob);
    await until(async () => expect(await nonceOf(rpc, bob)).toBeGreaterThan(nonce + count));
  };
  await moreIsMined(20);
  await launcher.save();
  await moreIsMined(20);
  const head = await latestBlock(rpc);
  const before = await history(rpc, head);
  await onDisk(head);
  launcher.child.send("save");
  await launcher.kill();
  await loadEnded;
  await appendFile(journal, '{"number":"0x');

  await start();
  expect(await history(rpc, head)).toEqual(before);
  const { receipts } = await history(rpc, await latestBlock(rpc));
  expect((await nonceOf(rpc, alice)) + (await nonceOf(rpc, bob))).toBe(receipts.length);
  expect(warnings).toEqual([]);
});

/** Leaves a checkpoint from before `act` and a journal of what it mined, as a crash would. */
async function crashAfter(box, act) {
  const chain = await box.start();
  await fund(box.rpc);
  await sendAndMine(box.rpc, alice, 2);
  await chain.save();
  const checkpoint = await readFile(box.checkpoint);
  const saved = await latestBlock(box.rpc);
  await act();
  const head = await latestBlock(box.rpc);
  const before = await history(box.rpc, head);
  let lines = "";
  for (const block of before.blocks.slice(Number(saved.number) + 1)) {
    const hashes = block.transactions.map((hash) => [hash]);
    const transactions = await callEach(box.rpc, "eth_getRawTransactionByHash", hashes);
    lines += `${JSON.stringify({ ...block, transactions })}\n`;
  }
  await chain.stop();
  await writeFile(box.checkpoint, checkpoint);
  await writeFile(box.journal, lines);
  return { head, before };
}

test("kill -9 during a replay loses nothing, nor does a changed base fee", async () => {
  const box = await sandbox();
  const { head, before } = await crashAfter(box, async () => {
    await call(box.rpc, "anvil_setNextBlockBaseFeePerGas", toHex(10n ** 10n));
    await sendAndMine(box.rpc, alice, 5);
    await call(box.rpc, "anvil_mine", 150, 0);
  });
  const launcher = box.spawnLauncher();
  await until(() => readFile(box.pidFile));
  await launcher.kill();

  await box.start();
  expect(await history(box.rpc, head)).toEqual(before);
  expect(box.warnings).toEqual([]);
});

test("transactions that cannot be replayed are reported, and the others are kept", async () => {
  const box = await sandbox();
  const { rpc } = box;
  await crashAfter(box, async () => {
    const lateComer = privateKeyToAccount(pad("0xc0"));
    await call(rpc, "anvil_setBalance", lateComer.address, RICH);
    await sendAndMine(rpc, lateComer, 1);
    await call(rpc, "anvil_impersonateAccount", bob.address);
    await mined(rpc, await call(rpc, "eth_sendTransaction", { from: bob.address, to: recorder }));
    await sendAndMine(rpc, alice, 2);
  });
  await box.start();
  expect(box.warnings).toEqual([expect.stringContaining("Transactions lost: 2.")]);
  expect(await nonceOf(rpc, alice)).toBe(4);
});

test("a cheat code is saved unasked, and anvil's death is reported", async () => {
  const { launch, start, rpc, readCheckpoint, pidFile } = await sandbox();
  const launcher = await launch();
  await fund(rpc);
  await until(async () =>
    expect((await readCheckpoint()).accounts).toHaveProperty(bob.address.toLowerCase()),
  );
  process.kill(Number(await readFile(pidFile, "utf8")), "SIGKILL");
  const [message] = await once(launcher.child, "message");
  expect(message.crash).toContain("ended unexpectedly: SIGKILL");
  await launcher.kill();
  await start();
  expect(await call(rpc, "eth_getBalance", bob.address, "latest")).toBe(RICH);
});

test.each(["evm_revert", "anvil_reorg"])("a chain rewound by %s comes back as rewound", async (method) => {
  const { launch, start, rpc, readCheckpoint, onDisk, warnings } = await sandbox();
  const launcher = await launch();
  await fund(rpc);
  await sendAndMine(rpc, alice, 2);
  const snapshot = await call(rpc, "evm_snapshot");
  await sendAndMine(rpc, alice, 3);
  await launcher.save();
  await call(rpc, method, ...(method === "evm_revert" ? [snapshot] : [3, []]));
  await until(async () => expect((await readCheckpoint()).transactions).toHaveLength(2));
  await sendAndMine(rpc, bob, 2);
  const head = await latestBlock(rpc);
  const before = await history(rpc, head);
  await onDisk(head);
  await launcher.kill();

  await start();
  expect(await history(rpc, head)).toEqual(before);
  expect(await nonceOf(rpc, alice)).toBe(2);
  expect(warnings).toEqual([]);
});

test("our own orphan is ended, even on another port", async () => {
  const { start, folder, pidFile } = await sandbox();
  const orphan = await startAnvil({ port: 0, flags: ["--cache-path", join(folder, "cache"), "--no-mining"] });
  onTestFinished(() => orphan.stop());
  await writeFile(pidFile, `${orphan.pid}`);
  await start();
  expect(await orphan.ended).toBe("SIGKILL");
});

test("someone else's node is neither used nor ended, even if it has our old process id", async () => {
  const { start, port, pidFile } = await sandbox();
  const other = await startAnvil({ port, id: ID });
  onTestFinished(() => other.stop());
  await writeFile(pidFile, `${other.pid}`);
  const refusal = new StartupError(
    `Port ${port}, which the sandbox chain needs, is in use. Free it, or choose another with --chain-port.`,
  );
  await expect(start()).rejects.toThrow(refusal);
  await expect(startAnvil({ port })).rejects.toThrow(refusal);
  expect((await latestBlock(other.rpc)).number).toBe("0x0");
});

test("a damaged checkpoint is named and left in place", async () => {
  const { start, checkpoint } = await sandbox();
  await writeFile(checkpoint, "damaged");
  await expect(start()).rejects.toThrow(`could not be read from ${checkpoint}`);
  expect(await readFile(checkpoint, "utf8")).toBe("damaged");
});
