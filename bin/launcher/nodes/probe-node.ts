import { setTimeout as sleep } from "node:timers/promises";
import { type Hex, numberToHex, pad, parseEther } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { isBehind, nodeErrorMessage } from "../../../lib/platform/chain/failures.ts";
import {
  RequestBudgetError,
  type SingleNodeClient,
  singleNodeClient,
} from "../../../lib/platform/chain/single-node-client.ts";
import { nowSeconds } from "../../../lib/protocol/time.ts";
import { findLimit, type Limit } from "./find-limit.ts";

type Block = { number: number; time: number };
export type Tag = "safe" | "finalized";

/** What probing one URL found. A field is absent if the probe's budget ran out first. */
export type NodeFacts = {
  head?: Block & {
    ageSeconds: number;
    /** The answers that were older than an earlier one, and by how much at most. */
    jumps: { count: number; of: number; blocks: number; seconds: number };
  };
  blockSeconds?: number;
  /** How far behind the head each tag is, or null if the node lacks it. */
  tags?: Record<Tag, { blocks: number; seconds: number } | null>;
  /** In blocks back from the head. */
  history?: Limit;
  logRange?: Limit;
  addresses?: Limit;
  /** In blocks back from the head. */
  state?: Limit;
  /** In wei, or null if it showed none. */
  feeCap?: bigint | null;
  /** The node's first rate limit error, if there was one. */
  rateLimit?: unknown;
  /** Why the probing ended early. */
  failure?: unknown;
};

const PROBE_BUDGET = { ms: 60_000, requests: 150 };
const HEAD_SAMPLES = 20;
const SAMPLE_PAUSE_MS = 50;
const TRIES = { afterLag: 6, otherwise: 2 };
const MAX_PROBED = { logRange: 10_000, addresses: 2_000 };
/** Matches "exceeds the configured cap (1.00 ether)". geth gives the cap in ether, and reth in wei. */
const FEE_CAP = /exceeds the configured cap \(([\d.]+) (\w+)\)/;

/** Addresses that hold no contract, so that a filter costs the node little and its reply is empty. */
const emptyAddresses = (count: number): Hex[] =>
  Array.from({ length: count }, (_, index) => pad(numberToHex(0xc0ffee0000 + index), { size: 20 }));

/**
 * Measures a node's limits. It makes one request at a time, within `PROBE_BUDGET`, and changes nothing on the chain.
 */
export async function probeNode(url: string, chainId: number): Promise<NodeFacts> {
  const { ask, rateLimit } = singleNodeClient(url, PROBE_BUDGET);
  const facts: NodeFacts = {};

  async function readBlock(block: number | Tag | "latest"): Promise<Block> {
    const name = typeof block === "number" ? numberToHex(block) : block;
    const found = await ask<{ number: Hex; timestamp: Hex } | null>("eth_getBlockByNumber", name, false);
    if (!found) throw new Error("It has no such block.");
    return { number: Number(found.number), time: Number(found.timestamp) };
  }

  /** Retries a read that reached a lagging node, since that node's error says nothing about a limit. */
  async function retryIfBehind(read: () => Promise<unknown>): Promise<unknown> {
    for (let tries = 1; ; tries++) {
      try {
        return await read();
      } catch (error) {
        if (!isBehind(error) || tries === (facts.head?.jumps.count ? TRIES.afterLag : TRIES.otherwise))
          throw error;
      }
    }
  }

  const readLogs = (from: number, to: number, addresses = 1): Promise<unknown> =>
    retryIfBehind(() =>
      ask("eth_getLogs", {
        address: emptyAddresses(addresses),
        fromBlock: numberToHex(from),
        toBlock: numberToHex(to),
      }),
    );

  try {
    const { head, common } = await watchHead(() => readBlock("latest"));
    facts.head = head;
    const behind = ({ number, time }: Block): { blocks: number; seconds: number } => ({
      blocks: Math.max(0, head.number - number),
      seconds: Math.max(0, head.time - time),
    });
    const earlier = await orNull(readBlock(Math.max(0, common - 100)).then(behind));
    facts.blockSeconds = earlier?.seconds ? earlier.seconds / earlier.blocks : undefined;
    facts.tags = {
      safe: await orNull(readBlock("safe").then(behind)),
      finalized: await orNull(readBlock("finalized").then(behind)),
    };

    // Block 0 is left out, since a node that prunes still keeps it.
    const blocks = Math.max(1, common);
    const back = (depth: number): number => common - depth + 1;
    const servesLogs = await findLimit(1, 0, () => readLogs(common, common));
    facts.history = await findLimit(blocks, 0.01, async (depth) => {
      if (servesLogs.isWhole) await readLogs(back(depth), back(depth));
      await readBlock(back(depth));
    });
    const widest = Math.min(MAX_PROBED.logRange, Math.max(1, facts.history.value));
    facts.logRange = await findLimit(widest, 0, (range) => readLogs(back(range), common));
    if (facts.logRange.value > 0)
      facts.addresses = await findLimit(MAX_PROBED.addresses, 0, (count) => readLogs(common, common, count));

    facts.state = await findLimit(blocks, 0.01, async (depth) => {
      // A fast chain moves on during the search, and the node prunes old state as it does.
      const newest =
        facts.blockSeconds && facts.blockSeconds < 1 && depth < 1_000
          ? await newestOf(ask, head)
          : head.number;
      const block = numberToHex(depth === blocks ? Math.min(1, newest) : newest - depth + 1);
      await retryIfBehind(() => ask("eth_getBalance", emptyAddresses(1)[0], block));
    });
    facts.feeCap = await findFeeCap(ask, chainId);
  } catch (error) {
    facts.failure = error;
  }
  return { ...facts, rateLimit: rateLimit() };
}

const newestOf = async (ask: SingleNodeClient["ask"], known: Block): Promise<number> =>
  Math.max(known.number, Number(await ask("eth_blockNumber")));

function orNull<Value>(read: Promise<Value>): Promise<Value | null> {
  return read.catch((error: unknown) => (error instanceof RequestBudgetError ? Promise.reject(error) : null));
}

/** `common` is the newest block that every node behind the URL was seen to have. */
async function watchHead(
  read: () => Promise<Block>,
): Promise<{ head: NonNullable<NodeFacts["head"]>; common: number }> {
  let best = await read().catch(read);
  let [common, ageSeconds] = [best.number, nowSeconds() - best.time];
  const jumps = { count: 0, of: HEAD_SAMPLES, blocks: 0, seconds: 0 };
  for (let sample = 1; sample < HEAD_SAMPLES; sample++) {
    await sleep(SAMPLE_PAUSE_MS);
    const block = (await orNull(read())) ?? best;
    common = Math.min(common, block.number);
    ageSeconds = Math.min(ageSeconds, nowSeconds() - block.time);
    if (block.number >= best.number) best = block;
    else {
      jumps.count++;
      jumps.blocks = Math.max(jumps.blocks, best.number - block.number);
      jumps.seconds = Math.max(jumps.seconds, best.time - block.time);
    }
  }
  return { head: { ...best, ageSeconds, jumps }, common };
}

/**
 * A node checks its fee cap before the sender's balance, and names the cap in its refusal. The sender here is a new
 * key that holds nothing, so the transaction can never be mined.
 */
async function findFeeCap(ask: SingleNodeClient["ask"], chainId: number): Promise<bigint | null> {
  const account = privateKeyToAccount(generatePrivateKey());
  const fee = parseEther("1");
  const fees = { gas: 1_000_000n, maxFeePerGas: fee, maxPriorityFeePerGas: fee };
  const signed = await account.signTransaction({ chainId, nonce: 0, to: account.address, ...fees });
  const refusal = await ask("eth_sendRawTransaction", signed).then(
    () => "",
    (error: unknown) =>
      error instanceof RequestBudgetError ? Promise.reject(error) : nodeErrorMessage(error),
  );
  const [, amount, unit] = FEE_CAP.exec(refusal) ?? [];
  if (!amount) return null;
  return unit === "wei" ? BigInt(amount) : parseEther(amount);
}
