import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { getContractAddress, pad, toHex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { expect, onTestFinished, vi } from "vitest";
import { readJournal } from "../../../lib/sandbox/chain/journal.ts";
import { call, callEach, latestBlock } from "../../../lib/sandbox/chain/rpc.ts";
import { startChain } from "../../../lib/sandbox/chain/start-chain.ts";
import { freePort } from "../../support/ports.ts";

export const ID = 31338;
export const RICH = toHex(10n ** 24n);
export const alice = privateKeyToAccount(pad("0xa1"));
export const bob = privateKeyToAccount(pad("0xb0"));

/** Deploys a contract that stores the hash of the block before last under its calldata, and logs. */
const RECORDER = "0x6c60024303405f355560205fa0005f52600d6013f3";
export const recorder = getContractAddress({ from: alice.address, nonce: 0n });

export const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });
export const now = () => Math.floor(Date.now() / 1000);
export const nonceOf = async (rpc, { address }) =>
  Number(await call(rpc, "eth_getTransactionCount", address, "latest"));

/** A folder and a port, with ways to run a chain on them in this process or in one that can be killed. */
export async function sandbox() {
  const folder = await realpath(await mkdtemp(join(tmpdir(), "countersign chain ")));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  const port = await freePort();
  const rpc = `http://127.0.0.1:${port}`;
  const options = { id: ID, port, folder, allowOrigin: "http://127.0.0.1:3000" };
  const warnings = [];
  const journal = join(folder, "journal.jsonl");
  const checkpoint = join(folder, "checkpoint.json.gz");
  const pidFile = join(folder, "anvil.pid");

  async function start(more = {}) {
    const warn = (message) => warnings.push(message);
    const chain = await startChain({ ...options, warn, onCrash: warn, ...more });
    onTestFinished(() => chain.stop());
    return chain;
  }

  function spawnLauncher(more = {}) {
    const script = new URL("./chain-launcher.ts", import.meta.url);
    const child = fork(script, [JSON.stringify({ ...options, ...more })], {
      execArgv: ["--import", "tsx"],
      detached: true,
    });
    const exited = once(child, "exit");
    const kill = async () => {
      child.kill("SIGKILL");
      await exited;
      await until(() => expect(latestBlock(rpc)).rejects.toThrow("ECONNREFUSED"));
    };
    onTestFinished(() => void child.kill("SIGKILL"));
    const save = () => {
      child.send("save");
      return once(child, "message");
    };
    return { child, exited, kill, save };
  }

  async function launch(more = {}) {
    const launcher = spawnLauncher(more);
    const [ready] = await once(launcher.child, "message");
    warnings.push(...ready.warnings);
    return launcher;
  }

  async function readCheckpoint() {
    return JSON.parse(gunzipSync(await readFile(checkpoint)).toString());
  }

  /** Resolves once the block is in the journal or the checkpoint. */
  const onDisk = (block) =>
    until(async () => {
      if ((await readJournal(journal)).some((entry) => entry.hash === block.hash)) return;
      expect((await readCheckpoint()).best_block_number).toBeGreaterThanOrEqual(Number(block.number));
    });

  const files = { folder, journal, checkpoint, pidFile };
  return { ...files, port, rpc, warnings, start, launch, spawnLauncher, readCheckpoint, onDisk };
}

export async function send(rpc, account, nonce, fields = {}) {
  const signed = await account.signTransaction({
    chainId: ID,
    nonce,
    gas: 200_000n,
    maxFeePerGas: 10n ** 11n,
    maxPriorityFeePerGas: BigInt(1 + (nonce % 7)),
    ...(account === alice && nonce === 0 ? { data: RECORDER } : { to: recorder, data: pad(toHex(nonce)) }),
    ...fields,
  });
  return call(rpc, "eth_sendRawTransaction", signed);
}

export async function mined(rpc, hash) {
  await until(async () => expect(await call(rpc, "eth_getTransactionReceipt", hash)).not.toBeNull());
}

export async function sendAndMine(rpc, account, count) {
  const first = await nonceOf(rpc, account);
  for (let nonce = first; nonce < first + count; nonce++) await mined(rpc, await send(rpc, account, nonce));
}

export async function fund(rpc) {
  for (const { address } of [alice, bob]) await call(rpc, "anvil_setBalance", address, RICH);
}

/** Every block, receipt and log up to a block. */
export async function history(rpc, head) {
  const numbers = Array.from({ length: Number(head.number) + 1 }, (_, number) => [toHex(number), false]);
  const blocks = await callEach(rpc, "eth_getBlockByNumber", numbers);
  const hashes = blocks.flatMap((block) => block.transactions.map((hash) => [hash]));
  return {
    blocks,
    receipts: await callEach(rpc, "eth_getTransactionReceipt", hashes),
    logs: await call(rpc, "eth_getLogs", { fromBlock: "0x0", toBlock: head.number }),
  };
}
