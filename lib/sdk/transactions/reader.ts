import { type Client, createClient, custom, type Hex, numberToHex } from "viem";
import { getChainId } from "viem/actions";
import { AppError } from "../../protocol/errors.ts";
import { sleep } from "../sleep.ts";
import { lacksBlock, retryMissingHead } from "./missing-block.ts";
import { retryRateLimits } from "./rate-limit.ts";
import { forgetBlock, LAG_MS, type RecentBlock, recentBlockOf } from "./recent-blocks.ts";

type Request = { method: string; params?: unknown[] };
type SendRequest = (request: Request) => Promise<unknown>;

/** The methods that read state, and the index of the block among each method's parameters. */
const BLOCK_PARAM_INDEX: Record<string, number> = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
};

const LONGEST_PAUSE_MS = 1_000;
/** How many answers in a row it takes to rule out that they all came from lagging nodes. */
const REPEATS = 6;

const sources = new WeakMap<Client, Client>();

/** The client that a reader was made from, or else the client itself. */
export const sourceOf = (client: Client): Client => sources.get(client) ?? client;

/**
 * Returns a client that reads through the given client's node, and never sees a state older than the last receipt
 * that `sendCall` got from that node. It turns off CCIP Read, with which a contract could send us to any URL.
 * @example await readContract(readerOf(wallet), { address, abi, functionName: "totalSupply" });
 */
export function readerOf(client: Client): Client {
  const source = sourceOf(client);
  const request: SendRequest = (asked) => retryRateLimits(() => read(source, asked));
  const transport = custom({ request }, { retryCount: 0 });
  const reader = createClient({ chain: source.chain, transport, ccipRead: false });
  sources.set(reader, source);
  return reader;
}

async function read(client: Client, request: Request): Promise<unknown> {
  const ask = client.request as SendRequest;
  const { method, params = [] } = request;
  const [blockIndex, block] = [BLOCK_PARAM_INDEX[method], recentBlockOf(client)];
  if (blockIndex === undefined) return ask(request);
  const tag = params[blockIndex] ?? "latest";
  if (tag !== "latest" && tag !== "pending") return ask(request);
  // A browser wallet keeps its client when it changes chain.
  if (!block || (!client.transport.url && (await getChainId(client)) !== block.chainId))
    return retryMissingHead(() => ask(request));

  const atBlock = (): Promise<unknown> =>
    askAtBlockOrLater(client, block, (number) =>
      number
        ? { method, params: [...params.slice(0, blockIndex), number, ...params.slice(blockIndex + 1)] }
        : request,
    );
  const looksAhead = tag === "pending" || method === "eth_estimateGas";
  return looksAhead ? askPendingBlock(method, atBlock, () => ask(request)) : atBlock();
}

/** Asks by block number. A lagging node then returns an error, whereas it would answer `latest` from its old state. */
async function askAtBlockOrLater(
  client: Client,
  block: RecentBlock,
  requestAt: (number?: Hex) => Request,
): Promise<unknown> {
  const ask = client.request as SendRequest;
  const heads: bigint[] = [];
  while (Date.now() - block.seenAt < 2 * LAG_MS) {
    const head = BigInt((await ask({ method: "eth_blockNumber" })) as Hex);
    heads.push(head);
    try {
      return await ask(requestAt(numberToHex(head > block.number ? head : block.number)));
    } catch (error) {
      if (!lacksBlock(error)) throw error;
    }
    const standsStill = heads.length === REPEATS && new Set(heads).size === 1 && head < block.number;
    if (standsStill && (await isSimulator(ask))) {
      forgetBlock(client, block);
      return ask(requestAt());
    }
    // The next request may well reach another node, so the first pauses are short.
    await sleep(Math.min(10 * 2 ** heads.length, LONGEST_PAUSE_MS));
  }
  throw new AppError(
    "chain_unavailable",
    `The node still lacks block ${block.number}, which holds the last transaction. Try again, or use another node.`,
  );
}

/** Tests rewind a simulator, after which the remembered block is not coming. */
const isSimulator = (ask: SendRequest): Promise<boolean> =>
  ask({ method: "web3_clientVersion" }).then(
    (version) => /anvil|hardhat|ganache/i.test(String(version)),
    () => false,
  );

/**
 * Answers a request about the pending block. That block has no number to ask by, so a lagging node may answer for it,
 * and the newest block is therefore asked first. A failure at the newest block can be wrong only because time has
 * moved on. In that case the pending block succeeds every time, so it must succeed `REPEATS` times in a row.
 */
async function askPendingBlock(
  method: string,
  atBlock: () => Promise<unknown>,
  atNextBlock: () => Promise<unknown>,
): Promise<unknown> {
  let known: unknown;
  try {
    known = await atBlock();
  } catch (error) {
    if (error instanceof AppError) throw error;
    for (let round = 0; round < REPEATS; round++)
      known = await atNextBlock().catch(() => Promise.reject(error));
    return known;
  }
  if (method !== "eth_estimateGas" && method !== "eth_getTransactionCount") return known;
  const next = await atNextBlock().catch(() => known);
  return BigInt(next as Hex) > BigInt(known as Hex) ? next : known;
}
