import { randomBytes } from "node:crypto";
import {
  type Address,
  createTestClient,
  type Hex,
  http,
  parseEther,
  publicActions,
  type TransactionReceipt,
  toHex,
  walletActions,
} from "viem";
import { generatePrivateKey, type PrivateKeyAccount, privateKeyToAccount } from "viem/accounts";
import {
  BATCHER_ADDRESS,
  batcherDeployment,
  encodeBatch,
  gasForBatch,
} from "../lib/protocol/chain/batcher.ts";
import { tokenAbi } from "../lib/protocol/generated/token.abi.ts";
import { tokenBytecode } from "../lib/protocol/generated/token.bytecode.ts";
import { type Figure, median } from "./figure.ts";

const NAME = "Bench Token";
const GAS_PER_CALL = 120_000;
export const QUANTITY = parseEther("100");

export type GasContext = Awaited<ReturnType<typeof createGasContext>>;
/** A call to the token, and the balance that it must leave an account with. */
export type Action = { call: Hex; account: Address; balance: bigint };
type Peer = { name: string; gas: number };
type Transaction = { to: Address; data: Hex; value?: bigint; gas?: bigint };

export const newAccount = (): PrivateKeyAccount => privateKeyToAccount(generatePrivateKey());
export const randomId = (): Hex => toHex(randomBytes(32));

export function assertEqual(what: string, actual: bigint, expected: bigint): void {
  if (actual !== expected) throw new Error(`The gas bench found ${what} at ${actual}, not ${expected}.`);
}

/** Deploys a token with a supply and the batcher. The accounts are its owner, its signer and a third party who submits. */
export async function createGasContext(rpcUrl: string) {
  const client = createTestClient({ mode: "anvil", transport: http(rpcUrl), pollingInterval: 20 })
    .extend(publicActions)
    .extend(walletActions);
  const [owner, server, submitter] = [newAccount(), newAccount(), newAccount()];
  for (const { address } of [owner, submitter]) await client.setBalance({ address, value: parseEther("10") });

  async function mined(hash: Hex): Promise<TransactionReceipt> {
    const receipt = await client.waitForTransactionReceipt({ hash });
    if (receipt.status !== "success") throw new Error(`The gas bench's transaction ${hash} reverted.`);
    return receipt;
  }

  const { timestamp: now } = await client.getBlock();
  const grant = { signer: server.address, budget: parseEther("1000000"), expiry: now + 86_400n };
  const { contractAddress: token } = await mined(
    await client.deployContract({
      abi: tokenAbi,
      bytecode: tokenBytecode,
      args: [NAME, "BENCH", 1_000_000n, 0n, owner.address, grant],
      account: owner,
      chain: null,
    }),
  );
  if (!token) throw new Error("The gas bench could not deploy its token.");
  await mined(await client.sendTransaction({ ...batcherDeployment, account: owner, chain: null }));
  const domain = { name: NAME, version: "1", chainId: await client.getChainId(), verifyingContract: token };
  return { client, mined, token, owner, server, submitter, now, domain };
}

export function balanceOf({ client, token }: GasContext, account: Address): Promise<bigint> {
  return client.readContract({ address: token, abi: tokenAbi, functionName: "balanceOf", args: [account] });
}

/** Sends one transaction, checks that each action had its effect, and shares the whole receipt's gas among them. */
export async function submit(
  context: GasContext,
  actions: Action[],
  transaction: Transaction,
): Promise<number> {
  const hash = await context.client.sendTransaction({
    ...transaction,
    account: context.submitter,
    chain: null,
  });
  const { gasUsed } = await context.mined(hash);
  for (const { account, balance } of actions)
    assertEqual("a balance", await balanceOf(context, account), balance);
  return Math.round(Number(gasUsed) / actions.length);
}

/** Sends each action in its own transaction. Returns the median gas of three, after a first to warm up. */
export async function measureAlone(
  context: GasContext,
  next: () => Promise<Action>,
  value = 0n,
): Promise<number> {
  const once = async (): Promise<number> => {
    const action = await next();
    return submit(context, [action], { to: context.token, data: action.call, value });
  };
  await once();
  return median([await once(), await once(), await once()]);
}

export function measureBatched(context: GasContext, actions: Action[]): Promise<number> {
  const calls = actions.map(({ call }) => ({ to: context.token, data: call, gas: GAS_PER_CALL }));
  return submit(context, actions, { to: BATCHER_ADDRESS, data: encodeBatch(calls), gas: gasForBatch(calls) });
}

export function gasFigure(name: string, ours: number, peer: Peer, target = "below the peer"): Figure {
  return { name, unit: "gas", ours, baseline: peer.gas, baselineName: peer.name, target };
}
