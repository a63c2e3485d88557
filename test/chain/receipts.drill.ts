import { type Address, createWalletClient, http, parseEther, zeroHash } from "viem";
import { readContract } from "viem/actions";
import { expect, onTestFinished, test } from "vitest";
import { createCountersign, readerOf, sendCall, tokenAbi, waitForCall } from "../../lib/sdk/index.ts";
import { deployTokenCall } from "../../lib/sdk/tokens/deploy-token.ts";
import { deployWrapperCall } from "../../lib/sdk/tokens/deploy-wrapper.ts";
import { startChain, startHostedNode } from "../support/bare-chain.ts";
import { balanceOf, fundedWallet, randomAddress } from "../support/chain.ts";
import { startNodeProxy } from "../support/node-proxy.ts";
import { behaviour, errorReply, isSend } from "../support/nodes/behaviour.ts";
import { earlyReceipts, loadBalanced } from "../support/nodes/lag.ts";
import { rateLimit } from "../support/nodes/rate-limits.ts";

const newToken = (owner: Address) => deployTokenCall({ name: "T", symbol: "T", owner, initialSupply: 100n });
const payment = () => ({ to: randomAddress(), data: "0x", value: 1n, abi: [] }) as const;

async function setUp() {
  const rpc = await startChain();
  const direct = await fundedWallet(rpc);
  const through = (url: string) => createWalletClient({ account: direct.account, transport: http(url) });
  return { rpc, direct, through, sent: () => direct.getTransactionCount(direct.account) };
}

test.each([
  ["gives receipts before their state, as Base's does", earlyReceipts({ seconds: 0.4 })],
  ["is behind for two requests in five", loadBalanced({ share: 0.4, seconds: 60 })],
])("deploys, approves, wraps and reads through a node that %s", async (_name, lag) => {
  const { rpc, direct, through, sent } = await setUp();
  const wallet = through((await startHostedNode(rpc, lag)).url);
  const holder = direct.account.address;

  const { contractAddress, blockHash } = await sendCall(wallet, newToken(holder));
  expect(blockHash).not.toBe(zeroHash);
  const underlying = contractAddress as Address;
  const deployed = await sendCall(wallet, deployWrapperCall({ underlying, name: "W", symbol: "W" }));
  const address = deployed.contractAddress as Address;
  const { wrapper } = createCountersign({ url: "" }).contract(address, { wallet }).erc20;
  await wrapper.wrap(7);
  await wrapper.unwrap(2);

  const read = { address, abi: tokenAbi, functionName: "balanceOf", args: [holder] } as const;
  const balances = await Promise.all(Array.from({ length: 10 }, () => readContract(readerOf(wallet), read)));
  expect(new Set(balances)).toEqual(new Set([parseEther("5")]));
  await expect(wrapper.unwrap(6)).rejects.toMatchObject({ code: "transaction_failed" });
  expect(await balanceOf(direct, underlying, holder)).toBe(parseEther("95"));
  expect(await sent()).toBe(5);
});

test("a transaction that outlasts the limit is still pending, and can be waited for again", async () => {
  const { direct, sent } = await setUp();
  await direct.setAutomine(false);
  const error = await sendCall(direct, payment(), { timeout: 100 }).catch((thrown) => thrown);
  const hash = error.details.transactionHash;
  expect(error).toMatchObject({
    code: "transaction_pending",
    message: `Transaction ${hash} is still pending. It may yet land, so do not send it again.`,
  });
  await expect(waitForCall(direct, hash, { signal: AbortSignal.abort() })).rejects.toThrow("still pending");

  await direct.mine({ blocks: 1 });
  expect(await waitForCall(direct, hash)).toMatchObject({ transactionHash: hash, status: "success" });
  expect(await sent()).toBe(1);
});

test("a contract's methods take the limit, and tell which transaction is pending", async () => {
  const { direct } = await setUp();
  const underlying = (await sendCall(direct, newToken(direct.account.address))).contractAddress as Address;
  const deployed = await sendCall(direct, deployWrapperCall({ underlying, name: "W", symbol: "W" }));
  const options = { wallet: direct, timeout: 100 };
  const { erc20 } = createCountersign({ url: "" }).contract(deployed.contractAddress as Address, options);
  await direct.setAutomine(false);
  await expect(erc20.wrapper.wrap(1)).rejects.toMatchObject({
    code: "transaction_pending",
    details: { transactionHash: expect.stringMatching(/^0x/), receipts: [] },
  });
});

test("a lost reply to the send, and a node that fails during the wait, are no failure", async () => {
  const { rpc, through, sent } = await setUp();
  const proxy = await startNodeProxy(rpc);
  onTestFinished(proxy.stop);
  let [sends, refusals] = [0, 0];
  proxy.faults.intercept = (method) => {
    if (method === "eth_sendRawTransaction") return sends++ === 0 ? "drop reply" : undefined;
    return sends > 0 && refusals++ < 3 ? "refuse" : undefined;
  };
  expect(await sendCall(through(proxy.url), payment())).toMatchObject({ status: "success" });
  expect(await sent()).toBe(1);
});

test("a send that the node refuses is a failure", async () => {
  const { rpc, through, sent } = await setUp();
  const proxy = await startNodeProxy(rpc);
  onTestFinished(proxy.stop);
  proxy.faults.intercept = (method) => (method === "eth_sendRawTransaction" ? "refuse" : undefined);
  await expect(sendCall(through(proxy.url), payment())).rejects.toMatchObject({ code: "transaction_failed" });
  expect(await sent()).toBe(0);
});

test("a provider's timeout is no failure, and a send that was never taken is not pending", async () => {
  const { rpc, through, sent } = await setUp();
  const replies = [];
  const provider = behaviour(
    {},
    (call, next) => (isSend(call) && replies.shift()?.(call, next)) || next(call),
  );
  const proxy = await startNodeProxy(rpc, [provider]);
  onTestFinished(proxy.stop);

  replies.push(
    () => ({ status: 429, text: "Too many requests" }),
    () => errorReply("transaction underpriced"),
  );
  await expect(sendCall(through(proxy.url), payment())).rejects.toMatchObject({ code: "transaction_failed" });
  expect(await sent()).toBe(0);

  replies.push((call, next) => {
    setTimeout(() => next(call), 300);
    return errorReply("request timed out", -32002);
  });
  expect(await sendCall(through(proxy.url), payment())).toMatchObject({ status: "success" });
  expect(await sent()).toBe(1);
});

test("a provider's rate limit only slows a call down", async () => {
  const { rpc, through, sent } = await setUp();
  const limit = rateLimit({ style: "base in body" });
  const proxy = await startNodeProxy(rpc, [limit]);
  onTestFinished(proxy.stop);
  setTimeout(() => Object.assign(limit, { on: false }), 2_500);
  expect(await sendCall(through(proxy.url), payment())).toMatchObject({ status: "success" });
  expect([await sent(), limit.refused > 0]).toEqual([1, true]);
});

test("a provider that at first lacks its own newest block only slows a call down", async () => {
  const { rpc, through, sent } = await setUp();
  const unrefused = new Set(["eth_call", "eth_estimateGas", "eth_getTransactionCount"]);
  const lacking = behaviour({}, (call, next) =>
    unrefused.delete(call.method) ? errorReply("header not found") : next(call),
  );
  const node = await startHostedNode(rpc, lacking);
  expect(await sendCall(through(node.url), payment())).toMatchObject({ status: "success" });
  expect([await sent(), unrefused.size]).toEqual([1, 0]);
});

test("a call that stores the time lands, though it costs more than when it was estimated", async () => {
  const { rpc, direct, through } = await setUp();
  const clock = { to: randomAddress(), data: "0x01", abi: [] } as const;
  // SSTORE(0, TIMESTAMP / 1000000)
  await direct.setCode({ address: clock.to, bytecode: "0x620f424042045f55" });
  await sendCall(direct, clock);
  const late = behaviour({}, async (call, next) => {
    if (isSend(call)) await direct.increaseTime({ seconds: 1_000_000 });
    return next(call);
  });
  const node = await startHostedNode(rpc, late);
  expect(await sendCall(through(node.url), clock)).toMatchObject({ status: "success" });
});

test("a call that is cancelled before it is signed is not sent", async () => {
  const { direct, sent } = await setUp();
  await expect(sendCall(direct, payment(), { signal: AbortSignal.abort() })).rejects.toThrow(
    "nothing was sent",
  );
  expect(await sent()).toBe(0);
});

test("a simulator that a test rewinds is not taken for a lagging node", async () => {
  const { direct, sent } = await setUp();
  const id = await direct.snapshot();
  for (const call of [payment(), payment()]) await sendCall(direct, call);
  await direct.revert({ id });
  await sendCall(direct, payment(), { timeout: 10_000 });
  expect(await sent()).toBe(1);
});

test("on the sandbox's chain, nothing is asked twice", async () => {
  const rpc = await startChain(31337);
  const { account } = await fundedWallet(rpc);
  const node = await startHostedNode(rpc);
  const wallet = createWalletClient({ account, transport: http(node.url) });
  for (const call of [payment(), payment()]) await sendCall(wallet, call);
  for (const method of ["eth_call", "eth_estimateGas", "eth_getTransactionCount"])
    expect(node.requests.byMethod()[method]).toBe(2);
});
