import { type Client, createClient, custom, type Hex, numberToHex } from "viem";
import { getChainId } from "viem/actions";
import { causesOf } from "../../protocol/causes.ts";
import { AppError } from "../../protocol/errors.ts";
import { pause } from "../pause.ts";
import { forgetBlock, LAG_MS, type RecentBlock, recentBlockOf } from "./last-receipt.ts";

type Request = { method: string; params?: unknown[] };
type Ask = (request: Request) => Promise<unknown>;

/** The methods that read state, and the place of the block among their parameters. */
const BLOCK_AT: Record<string, number> = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
};

const NO_SUCH_BLOCK =
  /(header|block|resource|state)\b.*\b(not (be )?found|not available|out of range|not yet)|unknown block|BlockOutOfRange|missing trie node|beyond .*head|future block|invalid block (tag|number)/i;
const LONGEST_PAUSE_MS = 1_000;
/** How many answers in a row it takes to rule out that they all came from lagging nodes. */
const REPEATS = 6;

const sources = new WeakMap<Client, Client>();

/** The client that a reader was made from, or else the client itself. */
export const sourceOf = (client: Client): Client => sources.get(client) ?? client;

/**
 * Reads through a client's node, and never sees a state older than the last receipt that `sendCall` got from it.
 * It lets no contract send us to a URL of its choosing, as viem would.
 * @example await readContract(readerOf(wallet), { address, abi, functionName: "totalSupply" });
 */
export function readerOf(client: Client): Client {
  const source = sourceOf(client);
  const request: Ask = (asked) => read(source, asked);
  const transport = custom({ request }, { retryCount: 0 });
  const reader = createClient({ chain: source.chain, transport, ccipRead: false });
  sources.set(reader, source);
  return reader;
}

async function read(client: Client, request: Request): Promise<unknown> {
  const ask = client.request as Ask;
  const { method, params = [] } = request;
  const [place, block] = [BLOCK_AT[method], recentBlockOf(client)];
  if (place === undefined || !block) return ask(request);
  const tag = params[place] ?? "latest";
  if (tag !== "latest" && tag !== "pending") return ask(request);
  // A browser wallet keeps its client when it changes chain.
  if (!client.transport.url && (await getChainId(client)) !== block.chainId) return ask(request);

  const atBlock = (): Promise<unknown> =>
    askFrom(client, block, (number) =>
      number ? { method, params: [...params.slice(0, place), number, ...params.slice(place + 1)] } : request,
    );
  const looksAhead = tag === "pending" || method === "eth_estimateGas";
  return looksAhead ? reconcile(method, atBlock, () => ask(request)) : atBlock();
}

/** Asks by block number, which a lagging node refuses where it would answer `latest` from its own old state. */
async function askFrom(
  client: Client,
  block: RecentBlock,
  requestAt: (number?: Hex) => Request,
): Promise<unknown> {
  const ask = client.request as Ask;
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
    await pause(Math.min(10 * 2 ** heads.length, LONGEST_PAUSE_MS));
  }
  throw new AppError(
    "chain_unavailable",
    `The node still lacks block ${block.number}, which holds the last transaction. Try again, or use another node.`,
  );
}

function lacksBlock(error: unknown): boolean {
  const said = causesOf(error).map(({ details, message }) => String(details ?? message));
  return said.some((words) => NO_SUCH_BLOCK.test(words)) && !said.some((words) => /revert/i.test(words));
}

/** Tests rewind a simulator, after which the remembered block is not coming. */
const isSimulator = (ask: Ask): Promise<boolean> =>
  ask({ method: "web3_clientVersion" }).then(
    (version) => /anvil|hardhat|ganache/i.test(String(version)),
    () => false,
  );

/**
 * The next block has no number to ask by, so a lagging node may answer for it. The newest block's answer therefore
 * comes first. Its refusal can be wrong only because time has moved on, and then the next block succeeds every time.
 */
async function reconcile(
  method: string,
  atBlock: () => Promise<unknown>,
  ahead: () => Promise<unknown>,
): Promise<unknown> {
  let known: unknown;
  try {
    known = await atBlock();
  } catch (refusal) {
    if (refusal instanceof AppError) throw refusal;
    for (let round = 0; round < REPEATS; round++) known = await ahead().catch(() => Promise.reject(refusal));
    return known;
  }
  if (method !== "eth_estimateGas" && method !== "eth_getTransactionCount") return known;
  const next = await ahead().catch(() => known);
  return BigInt(next as Hex) > BigInt(known as Hex) ? next : known;
}
