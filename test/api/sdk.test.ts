import { parseEther, zeroAddress } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createCountersign, type SignatureMinting } from "../../lib/sdk/index.ts";
import {
  balanceOf,
  deployFixture,
  fundedWallet,
  randomAddress,
  type TestWallet,
  write,
} from "../support/chain.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

let sandbox: Sandbox;
let wallet: TestWallet;
let signature: SignatureMinting;

beforeAll(async () => {
  sandbox = await startSandbox();
  wallet = await fundedWallet(sandbox.rpc);
  signature = sandbox.admin.contract(sandbox.contracts.token, { wallet }).erc20.signature;
});
afterAll(() => sandbox.stop());

const minted = (holder: `0x${string}`) => balanceOf(wallet, sandbox.contracts.token, holder);
const sentSoFar = () => wallet.getTransactionCount({ address: wallet.account.address });

async function fundedCurrency(name = "TestERC20", args: unknown[] = ["USDC", 6]) {
  const currency = await deployFixture(wallet, name, args);
  await write(wallet, currency, "mint", wallet.account.address, 100_000_000n);
  return currency;
}

test("a voucher with every field mints once, and pays its own recipient", async () => {
  const [to, primarySaleRecipient] = [randomAddress(), randomAddress()];
  const window = { mintStartTime: new Date(), mintEndTime: new Date(Date.now() + 86_400_000) };
  const voucher = await signature.generate({
    to,
    quantity: 100,
    price: 0.5,
    primarySaleRecipient,
    ...window,
  });
  expect(await signature.verify(voucher)).toBe(true);
  await signature.mint(voucher);
  expect(await minted(to)).toBe(parseEther("100"));
  expect(await wallet.getBalance({ address: primarySaleRecipient })).toBe(parseEther("50"));
  expect(await signature.verify(voucher)).toBe(false);
  await expect(signature.mint(voucher)).rejects.toThrow("This voucher was already redeemed or cancelled.");
});

test.each([
  ["TestERC20", ["USDC", 6]],
  ["TestNoReturnERC20", []],
  ["TestZeroFirstERC20", []],
])("a price in %s reaches the token's sale recipient, over a small allowance", async (name, args) => {
  const currency = await fundedCurrency(name, args);
  await write(wallet, currency, "approve", sandbox.contracts.token, 1n);
  const to = randomAddress();
  await signature.mint(
    await signature.generate({ to, quantity: 4n, price: "1.5", currencyAddress: currency.address }),
  );
  expect(await minted(to)).toBe(parseEther("4"));
  expect(await balanceOf(wallet, currency.address, sandbox.wallets.operator.address)).toBe(6_000_000n);
});

test("a mixed batch takes one approval, one multicall and one transaction for each native price", async () => {
  const { address: currencyAddress } = await fundedCurrency();
  const to = randomAddress();
  const prices = [
    {},
    { price: 1 },
    { price: 2, currencyAddress },
    { totalPrice: 1 },
    { totalPrice: 3, currencyAddress },
  ];
  const vouchers = await signature.generateBatch(prices.map((price) => ({ to, quantity: 1, ...price })));
  expect(await signature.mintBatch(vouchers)).toHaveLength(4);
  expect(await minted(to)).toBe(parseEther("5"));
  expect(await balanceOf(wallet, currencyAddress, wallet.account.address)).toBe(95_000_000n);
});

test("a batch that fails half way reports what landed", async () => {
  const terms = { to: randomAddress(), quantity: 1 };
  const vouchers = await signature.generateBatch([
    terms,
    { ...terms, price: 1, mintStartTime: "2040-01-01" },
  ]);
  await expect(signature.mintBatch(vouchers)).rejects.toMatchObject({
    message: "This voucher is not valid until 2040-01-01T00:00:00Z.",
    details: { receipts: [{ status: "success" }] },
  });
});

test("nothing is sent for a voucher that is spent, too dear or in no currency", async () => {
  const terms = { to: randomAddress(), quantity: 1, currencyAddress: (await fundedCurrency()).address };
  const [spent, dear] = await signature.generateBatch([
    { ...terms, price: 1 },
    { ...terms, price: 500 },
  ]);
  await signature.mint(spent);
  const before = await sentSoFar();
  await expect(signature.mint(spent)).rejects.toThrow("already redeemed");
  await expect(signature.mint(dear)).rejects.toThrow("This costs 500 USDC, but the wallet has 99 USDC.");
  await expect(
    signature.mint({ ...dear, payload: { ...dear.payload, currency: zeroAddress } }),
  ).rejects.toMatchObject({
    code: "transaction_failed",
  });
  expect(await sentSoFar()).toBe(before);
});

test("mistakes are named", async () => {
  const terms = { to: randomAddress(), quantity: 1 };
  const voucher = await signature.generate(terms);
  const { token } = sandbox.contracts;
  const mintWith = (address: `0x${string}`, options: object) =>
    sandbox.admin.contract(address, options).erc20.signature.mint(voucher);
  await expect(signature.generate({ ...terms, mintEndTime: new Date("soon") })).rejects.toThrow(
    "mintEndTime: Must be",
  );
  await expect(mintWith(token, {})).rejects.toThrow("This needs a wallet");
  await expect(mintWith(token, { wallet, chainId: 1 })).rejects.toThrow("Switch it to chain 1.");
  await expect(mintWith(terms.to, { wallet })).rejects.toThrow("holds no contract");
  const keyless = createCountersign({ url: sandbox.url }).contract(token).erc20.signature;
  await expect(keyless.generate(terms)).rejects.toMatchObject({ code: "unauthorized", status: 401 });
  expect(await keyless.verify(voucher)).toBe(true);
});
