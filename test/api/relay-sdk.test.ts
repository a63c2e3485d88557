import { parseEther } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createCountersign, tokenAbi } from "../../lib/sdk/index.ts";
import { balanceOf, fundedWallet, randomAddress, type TestWallet, walletOn } from "../support/chain.ts";
import { httpClient } from "../support/http.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await startSandbox();
});
afterAll(() => sandbox.stop());

/** A stranger's SDK, for a wallet that has had ten tokens relayed to it. */
async function withTokens(wallet: TestWallet = walletOn(sandbox.rpc)) {
  const { token } = sandbox.contracts;
  const { address } = wallet.account;
  const { relays, contract } = createCountersign({ url: sandbox.url });
  const { signature, authorization } = contract(token, { wallet }).erc20;
  await signature.relay(
    await sandbox.admin.contract(token).erc20.signature.generate({ to: address, quantity: 10 }),
  );
  const balance = async (of = address, on = token) => Number(await balanceOf(wallet, on, of)) / 1e18;
  return { relays, contract, wallet, address, authorization, balance };
}

test("a wallet with no gas claims, sends both ways, burns and cancels", async () => {
  const { relays, wallet, address, authorization, balance } = await withTokens();
  const to = randomAddress();
  const { transactionHash } = await relays.land(await authorization.signTransfer({ to, amount: "2.5" }));
  expect((await wallet.getTransactionReceipt({ hash: transactionHash })).status).toBe("success");
  await relays.land(await authorization.signTransferWithAuthorization({ to, amount: 1 }));
  await relays.land(await authorization.signBurn({ amount: 3 }));

  const regretted = await authorization.signTransfer({ to, amount: 1 });
  await relays.land(await authorization.signCancel(regretted.message.nonce));
  await expect(relays.land(regretted)).rejects.toMatchObject({ code: "authorization_spent", status: 409 });
  expect([await balance(), await balance(to), await wallet.getBalance({ address })]).toEqual([3.5, 3.5, 0n]);
});

test("a recipient submits a permit, and a transfer that only it can", async () => {
  const { contract, authorization, address, balance } = await withTokens();
  const { token } = sandbox.contracts;
  const [wallet, other] = [await fundedWallet(sandbox.rpc), await fundedWallet(sandbox.rpc)];
  const to = wallet.account.address;
  const { submit } = contract(token, { wallet }).erc20.authorization;

  await submit(await authorization.signPermit({ spender: to, amount: 4 }));
  const allowance = {
    abi: tokenAbi,
    address: token,
    functionName: "allowance",
    args: [address, to],
  } as const;
  expect(await wallet.readContract(allowance)).toBe(parseEther("4"));

  const deposit = await authorization.signReceiveWithAuthorization({ to, amount: 2 });
  await expect(contract(token, { wallet: other }).erc20.authorization.submit(deposit)).rejects.toMatchObject({
    code: "transaction_failed",
  });
  await submit(deposit);
  expect(await balance(to)).toBe(2);
});

test("wrapped tokens are sent and burned by signature, and unwrapped", async () => {
  const { relays, contract, wallet, address, balance } = await withTokens(await fundedWallet(sandbox.rpc));
  const { wrappedToken } = sandbox.contracts;
  const { wrapper, authorization } = contract(wrappedToken, { wallet }).erc20;
  await wrapper.wrap(8);
  await relays.land(await authorization.signTransfer({ to: randomAddress(), amount: 1 }));
  await relays.land(await authorization.signBurn({ amount: 1 }));
  await wrapper.unwrap("2.5");
  expect([await balance(), await balance(address, wrappedToken)]).toEqual([4.5, 3.5]);
});

test("terms that cannot be signed are refused by name", async () => {
  const { signTransfer } = (await withTokens()).authorization;
  const terms = { to: randomAddress(), amount: 1 };
  await expect(signTransfer({ ...terms, validUntil: "soon" })).rejects.toThrow(/validUntil is "soon"/);
  await expect(signTransfer({ ...terms, to: "0x12" })).rejects.toMatchObject({ code: "invalid_request" });
  await expect(signTransfer({ ...terms, amount: `0.${"1".repeat(19)}` })).rejects.toMatchObject({
    code: "too_many_decimals",
  });
});

test("over HTTP: 202, a batch of 1,000 answered in order, and 1,001 refused", async () => {
  const { authorization, relays, balance } = await withTokens();
  const stranger = httpClient(sandbox.url);
  const transfer = await authorization.signTransfer({ to: randomAddress(), amount: 1 });
  const single = await stranger("POST /api/v1/relays", { ...transfer, chainId: undefined });
  expect(single).toMatchObject({ status: 202, body: { id: expect.any(String), status: "queued" } });

  const list = Array.from({ length: 1_000 }, (_, index) =>
    index % 2 ? { ...transfer, kind: "approve" } : transfer,
  );
  const { status, body } = await stranger("POST /api/v1/relays/batch", { relays: list });
  expect(status).toBe(202);
  expect(body.relays.map(({ id, error }) => id ?? error.code)).toEqual(
    list.map((_, index) => (index % 2 ? "invalid_request" : single.body.id)),
  );
  const tooMany = await stranger("POST /api/v1/relays/batch", { relays: [...list, transfer] });
  expect(tooMany).toMatchObject({ status: 413, body: { error: { code: "too_large" } } });

  await relays.wait(single.body.id);
  expect(await balance()).toBe(9);
  await expect(relays.wait("unknown")).rejects.toMatchObject({ code: "not_found" });
});
