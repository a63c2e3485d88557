// The other tests trust these imitations of real nodes, so each is checked here against what it imitates.
import { numberToHex, parseAbi, parseEther, parseGwei, zeroHash } from "viem";
import { generatePrivateKey } from "viem/accounts";
import { expect, onTestFinished, test } from "vitest";
import { batcherDeployment } from "../../lib/protocol/chain/batcher.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { balanceOf, deployToken, fundedWallet, randomAddress, walletOn, write } from "../support/chain.ts";
import { startNodeProxy } from "../support/node-proxy.ts";
import * as nodes from "../support/nodes/index.ts";

/** One account, as `direct` on the node and as `wallet` through the proxy, and a token of its own. */
async function start(behaviours: nodes.Behaviour[] = [], options?: nodes.NodeOptions) {
  const node = await nodes.startNode(options);
  const proxy = await startNodeProxy(node.rpc, behaviours);
  onTestFinished(() => proxy.stop().then(node.stop));
  const key = generatePrivateKey();
  const [direct, wallet] = [await fundedWallet(node.rpc, key), walletOn(proxy.url, key)];
  const token = await deployToken(direct);
  const post = (method: string, ...params: unknown[]) =>
    fetch(proxy.url, { method: "POST", body: JSON.stringify({ id: 1, method, params }) });
  const ask = async (method: string, ...params: unknown[]) => (await post(method, ...params)).json();
  const me = direct.account.address;
  const mint = (from = direct) => write(from, token, "mint", me, 1n);
  const pay = (terms: object) => wallet.sendTransaction({ to: randomAddress(), chain: null, ...terms });
  return { proxy, direct, wallet, token, me, post, ask, mint, pay };
}

test("a node that lags has no newer state, block, receipt or log", async () => {
  const { proxy, wallet, token, me, ask, mint } = await start();
  await mint();
  const { blockNumber, blockHash, transactionHash } = await mint();
  const newest = numberToHex(blockNumber);
  const lag = await proxy.add(nodes.loadBalanced({ share: 1, blocks: 1 }));
  const logs = () => ask("eth_getLogs", { fromBlock: numberToHex(blockNumber - 1n), toBlock: newest });

  expect(await wallet.getBlockNumber()).toBe(blockNumber - 1n);
  expect(await balanceOf(wallet, token.address, me)).toBe(1n);
  expect((await ask("eth_getBlockByNumber", newest, false)).result).toBeNull();
  expect((await ask("eth_getTransactionReceipt", transactionHash)).result).toBeNull();
  expect((await ask("eth_getBalance", me, newest)).error.message).toBe("header not found");
  expect((await ask("eth_getLogs", { blockHash })).error.message).toBe("unknown block");
  expect((await logs()).result).toHaveLength(1);
  lag.logs = "refuse";
  expect((await logs()).error.code).toBe(-32602);
  lag.on = false;
  expect((await logs()).result).toHaveLength(2);
  expect(proxy.requests.byMethod().eth_getLogs).toBe(4);
});

test("a frozen node stays where it was, and Base gives a receipt before the state", async () => {
  const { proxy, wallet, token, me, mint } = await start();
  await proxy.add(nodes.frozenHead());
  await mint();
  expect(await balanceOf(wallet, token.address, me)).toBe(0n);
  proxy.reset();

  const early = await proxy.add(nodes.earlyReceipts({ seconds: 600 }));
  expect((await mint(wallet)).blockHash).toBe(zeroHash);
  const read = (blockTag) => wallet.readContract({ ...token, functionName: "totalSupply", blockTag });
  expect([await read("latest"), await read("pending")]).toEqual([1n, 2n]);
  early.seconds = 0;
  expect(await read("latest")).toBe(2n);
});

test("a provider limits the rate, and the range, addresses and results of a log query", async () => {
  const { proxy, post, ask, mint } = await start([
    nodes.logRangeLimit({ blocks: 10, style: "alchemy" }),
    nodes.logAddressLimit({ addresses: 1 }),
    nodes.logResultLimit({ logs: 1 }),
  ]);
  await mint();
  await mint();
  const refusal = async (filter: object) => (await ask("eth_getLogs", filter)).error?.message;
  expect(await refusal({ fromBlock: "0x0", toBlock: "0xa" })).toContain("should work: [0x0, 0x9]");
  expect(await refusal({ address: [randomAddress(), randomAddress()] })).toContain("exceed max addresses");
  expect(await refusal({ fromBlock: "0x2" })).toContain("more than 1 results");
  expect(await refusal({ fromBlock: "0x3" })).toBeUndefined();

  await proxy.add(nodes.rateLimit({ retryAfter: 3 }));
  const { status, headers } = await post("eth_chainId");
  expect([status, headers.get("retry-after")]).toEqual([429, "3"]);
});

test("an old chain has a past, of which a full node has forgotten some", async () => {
  const firstBlock = 54_000_000;
  const { proxy, direct, wallet, token, ask } = await start(
    [nodes.finality({ safe: null, finalized: 4 }), nodes.emptyEarlierBlocks()],
    { firstBlock },
  );
  await direct.mine({ blocks: 9 });
  expect((await wallet.getBlock({ blockTag: "finalized" })).number).toBe(54_000_006n);
  expect((await ask("eth_getBlockByNumber", "safe", false)).error.message).toBe("safe block not found");
  expect((await wallet.getBlock({ blockNumber: 5n })).number).toBe(5n);
  expect((await ask("eth_getCode", token.address, "0x5")).result).toBe("0x");

  await proxy.add(nodes.prunedState({ blocks: 4 }));
  await proxy.add(nodes.prunedHistory({ before: 100 }));
  expect((await ask("eth_getCode", token.address, "finalized")).error.message).toContain("historical state");
  expect((await ask("eth_getLogs", { fromBlock: "0x5" })).error.code).toBe(4444);
  expect((await ask("eth_getLogs", { fromBlock: "0x64" })).result).not.toHaveLength(0);
});

test("a node refuses a transaction by its fee, gas, size and tip", async () => {
  const { pay } = await start([
    nodes.hostedGeth(),
    nodes.feeCap(),
    nodes.gasCap(),
    nodes.sizeCap(),
    nodes.minimumTip(),
  ]);
  await expect(pay({ gas: 13_000_000n, maxFeePerGas: parseGwei("100") })).rejects.toThrow(
    "tx fee (1.30 ether) exceeds the configured cap (1.00 ether)",
  );
  await expect(pay({ gas: 2n ** 24n + 1n })).rejects.toThrow("transaction gas limit too high");
  await expect(pay({ data: `0x${"00".repeat(131_072)}` })).rejects.toThrow("oversized data");
  await expect(pay({ maxPriorityFeePerGas: 1n })).rejects.toThrow("minimum needed 25000000000");
  await expect(pay({})).resolves.toMatch(/^0x/);
});

test("Arbitrum's L1 gas is estimated, taken out of the limit and paid for", async () => {
  const l1 = nodes.arbitrumL1Gas({ gasPerByte: 0, gas: 10_000 });
  const { direct, wallet, token, me, mint, pay } = await start([l1]);
  const call = { ...token, functionName: "mint", args: [randomAddress(), 1n], chain: null };
  const gas = await direct.estimateContractGas(call);
  expect(await wallet.estimateContractGas(call)).toBe(gas + 11_000n);
  const hash = await wallet.writeContract({ ...call, gas });
  expect(await wallet.waitForTransactionReceipt({ hash })).toMatchObject({
    status: "reverted",
    transactionHash: hash,
  });
  await expect(pay({ gas: 21_000n })).rejects.toThrow("intrinsic gas too low");

  const before = await direct.getBalance({ address: me });
  const receipt = await mint(wallet);
  expect(receipt).toMatchObject({ gasUsedForL1: numberToHex(10_000) });
  expect((await wallet.getLogs())[0].transactionHash).toBe(receipt.transactionHash);
  const paid = before - (await direct.getBalance({ address: me }));
  expect(Number(paid) / Number(receipt.gasUsed * receipt.effectiveGasPrice)).toBeCloseTo(1, 1);
});

test("an OP Stack chain quotes its L1 fee, charges it and counts it against the balance", async () => {
  const { direct, wallet, me, mint, pay } = await start([
    nodes.opStackL1Fee({ feePerByte: parseGwei("1000") }),
  ]);
  const abi = parseAbi(["function getL1Fee(bytes) view returns (uint256)"]);
  const quote = await wallet.readContract({ abi, address: nodes.GAS_PRICE_ORACLE, args: ["0x01"] });
  expect(quote).toBe(parseGwei("100000"));

  await direct.setBalance({ address: me, value: parseEther("1") });
  const { gasUsed, effectiveGasPrice, l1Fee } = await mint(wallet);
  expect(BigInt(l1Fee)).toBeGreaterThanOrEqual(quote);
  expect(await direct.getBalance({ address: me })).toBe(
    parseEther("1") - gasUsed * effectiveGasPrice - BigInt(l1Fee),
  );
  await direct.setBalance({ address: me, value: quote });
  await expect(pay({})).rejects.toThrow("insufficient funds");
});

test.each([
  ["osaka", 60_000n, 80_000n],
  ["amsterdam", 100_000n, 300_000n],
] as const)("Hardhat's simulator stands in for anvil under %s", async (hardfork, least, most) => {
  const { wallet, token, me, mint } = await start([], { hardfork });
  await sendCall(wallet, { ...batcherDeployment, abi: [] });
  const { gasUsed } = await mint(wallet);
  expect(gasUsed).toBeGreaterThan(least);
  expect(gasUsed).toBeLessThan(most);
  await expect(write(wallet, token, "transfer", me, 2n)).rejects.toThrow("InsufficientBalance");
});

test("under Glamsterdam, gas above 2^24 is a reservoir that a contract does not see", async () => {
  const { wallet, token, me, mint } = await start([], { hardfork: "amsterdam" });
  const returnGasLeft = "0x5a5f5260205ff3";
  const { data = "0x" } = await wallet.call({ data: returnGasLeft, gas: 30_000_000n });
  expect(BigInt(data)).toBeLessThan(2n ** 24n);

  // Such a call runs on a fork, which must have the newest state.
  const send = () =>
    wallet.simulateContract({ ...token, functionName: "transfer", args: [me, 1n], gas: 30_000_000n });
  await expect(send()).rejects.toThrow("InsufficientBalance");
  await mint();
  expect((await send()).result).toBe(true);
});
