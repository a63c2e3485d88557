import { randomBytes } from "node:crypto";
import {
  type Address,
  createTestClient,
  encodeFunctionData,
  type Hex,
  http,
  parseEther,
  publicActions,
  type TransactionReceipt,
  toHex,
  walletActions,
  zeroAddress,
} from "viem";
import { generatePrivateKey, type PrivateKeyAccount, privateKeyToAccount } from "viem/accounts";
import { NATIVE_CURRENCY } from "../lib/protocol/address.ts";
import { countedIds } from "../lib/protocol/counted-ids.ts";
import { tokenAbi } from "../lib/protocol/generated/token.abi.ts";
import { tokenBytecode } from "../lib/protocol/generated/token.bytecode.ts";
import { mintRequestFields } from "../lib/protocol/mint-request.ts";
import type { Figure } from "./figure.ts";

const NAME = "Bench Token";
const QUANTITY = parseEther("100");
const PRICE = parseEther("0.01");
const BATCH = 50;

/** Receipts of thirdweb's ERC20SignatureMint 3.15.0 in the same scenarios, with its best compiler settings. */
const PEER = { name: "thirdweb ERC20SignatureMint", free: 91_026, paid: 100_652, batched: 63_974 };

type Terms = { signer: PrivateKeyAccount; nextId: () => Hex; price: bigint };
type Voucher = { to: Address; call: Hex };
type Scene = Awaited<ReturnType<typeof setScene>>;

const newAccount = (): PrivateKeyAccount => privateKeyToAccount(generatePrivateKey());
const randomHex = (bytes: number): Hex => toHex(randomBytes(bytes));

function check(what: string, actual: bigint, expected: bigint): void {
  if (actual !== expected) throw new Error(`The gas bench found ${what} at ${actual}, not ${expected}.`);
}

/** A token that already has a supply, its owner, a delegated signer, and a third party who submits. */
async function setScene(rpcUrl: string) {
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
  return { client, mined, token, owner, server, submitter, now, chainId: await client.getChainId() };
}

async function signVoucher({ token, chainId, now }: Scene, terms: Terms): Promise<Voucher> {
  const message = {
    to: newAccount().address,
    primarySaleRecipient: zeroAddress,
    quantity: QUANTITY,
    price: terms.price,
    currency: NATIVE_CURRENCY,
    validityStartTimestamp: now - 600n,
    validityEndTimestamp: now + 3_600n,
    uid: terms.nextId(),
  };
  const signature = await terms.signer.signTypedData({
    domain: { name: NAME, version: "1", chainId, verifyingContract: token },
    types: { MintRequest: mintRequestFields },
    primaryType: "MintRequest",
    message,
  });
  const args = [message, signature] as const;
  return {
    to: message.to,
    call: encodeFunctionData({ abi: tokenAbi, functionName: "mintWithSignature", args }),
  };
}

/** Sends one transaction, checks that everyone got their due, and gives the gas of its whole receipt. */
async function redeem(scene: Scene, vouchers: Voucher[], data: Hex, value: bigint): Promise<number> {
  const { client, token, owner, submitter } = scene;
  const before = await client.getBalance(owner);
  const { gasUsed } = await scene.mined(
    await client.sendTransaction({ account: submitter, chain: null, to: token, data, value }),
  );
  check("the proceeds", (await client.getBalance(owner)) - before, value);
  for (const { to } of vouchers) {
    const read = { address: token, abi: tokenAbi, functionName: "balanceOf", args: [to] } as const;
    check("a recipient's balance", await client.readContract(read), QUANTITY);
  }
  return Number(gasUsed);
}

/** The median of three, after one to warm up. */
async function measureOne(scene: Scene, terms: Terms): Promise<number> {
  const once = async (): Promise<number> => {
    const voucher = await signVoucher(scene, terms);
    return redeem(scene, [voucher], voucher.call, terms.price);
  };
  await once();
  const gas = [await once(), await once(), await once()];
  return gas.reduce((sum, each) => sum + each) - Math.min(...gas) - Math.max(...gas);
}

async function measureBatch(scene: Scene, terms: Terms): Promise<number> {
  const vouchers = await Promise.all(Array.from({ length: BATCH }, () => signVoucher(scene, terms)));
  const calls = vouchers.map(({ call }) => call);
  const data = encodeFunctionData({ abi: tokenAbi, functionName: "multicall", args: [calls] });
  return Math.round((await redeem(scene, vouchers, data, 0n)) / BATCH);
}

function figure(name: string, ours: number, baseline: number, target = "below the peer"): Figure {
  return { name, unit: "gas", ours, baseline, baselineName: PEER.name, target };
}

/** Mints 100 tokens to a fresh recipient in each scenario, on an anvil that the caller started. */
export async function measureGas(rpcUrl: string): Promise<Figure[]> {
  const scene = await setScene(rpcUrl);
  const byServer: Terms = { signer: scene.server, nextId: countedIds(), price: 0n };
  const byOwner: Terms = { signer: scene.owner, nextId: () => randomHex(32), price: 0n };
  const paid: Terms = { ...byServer, price: PRICE };
  return [
    figure("Free mint with a server voucher", await measureOne(scene, byServer), PEER.free, "at most 74,000"),
    figure(
      "Owner-signed mint with a random id",
      await measureOne(scene, byOwner),
      PEER.free,
      "at most 89,000",
    ),
    figure("Paid mint with a server voucher", await measureOne(scene, paid), PEER.paid),
    figure(`Free mint in a multicall of ${BATCH}, each`, await measureBatch(scene, byServer), PEER.batched),
  ];
}
