import { type Address, parseEther } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { deployTokenCall, sendCall, tokenAbi } from "../../lib/sdk/index.ts";
import { contractCall } from "../../lib/sdk/transactions/send-call.ts";
import { balanceOf, deployFixture, write } from "../support/chain.ts";
import { startSafe } from "../support/safe/wallet.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await startSandbox();
});
afterAll(() => sandbox.stop());

test.each([
  { hasEip5792: true, ticker: "BATCH", callsPerPrompt: [1, 1, 2, 3] },
  { hasEip5792: false, ticker: "PLAIN", callsPerPrompt: [1, 1, 1, 1, 1, 1, 1] },
])(
  "a Safe deploys, grants a signer, redeems for a price and sets up a totem (EIP-5792: $hasEip5792)",
  async ({ hasEip5792, ticker, callsPerPrompt }) => {
    const { admin, contracts, rpc } = sandbox;
    const { address: owner, wallet, chain, proposals, settings } = await startSafe(rpc, { hasEip5792 });
    settings.executesAtOnce = true;

    const deployed = await sendCall(
      wallet,
      deployTokenCall({ name: "T", symbol: "T", owner, initialSupply: 0n }),
    );
    const address = deployed.contractAddress as Address;
    await admin.request("POST /api/v1/tokens", {
      body: { address, fromBlock: Number(deployed.blockNumber) },
    });
    const { voucherSigner } = await admin.request("GET /api/v1/server");
    const args = [voucherSigner, parseEther("100"), 2n ** 40n] as const;
    await sendCall(wallet, contractCall({ to: address }, { abi: tokenAbi, functionName: "setSigner", args }));

    const dollar = await deployFixture(chain, "TestERC20", ["USD", 6]);
    await write(chain, dollar, "mint", owner, 100_000_000n);
    const { signature } = admin.contract(address, { wallet }).erc20;
    const terms = {
      quantity: 10,
      price: 2,
      currencyAddress: dollar.address,
      primarySaleRecipient: voucherSigner,
    };
    await signature.mint(await signature.generate({ to: owner, ...terms }));
    expect(await balanceOf(chain, address, owner)).toBe(parseEther("10"));
    expect(await balanceOf(chain, dollar.address, owner)).toBe(80_000_000n);

    const mods = [{ address: contracts.miningMod, unlimited: true, answers: [{ 1: "2.5" }] }];
    const totem = await admin.totems({ wallet }).create({ ticker, name: "Ore", decimals: 6, mods });
    expect(totem).toMatchObject({ creator: owner, mods: [{ isSetUp: true }] });
    expect(proposals.map(({ calls }) => calls.length)).toEqual(callsPerPrompt);
  },
);

test("mints that each fill a transaction do not share a batch", async () => {
  const { address, wallet, chain, proposals } = await startSafe(sandbox.rpc, { threshold: 1 });
  const { signature } = sandbox.admin.contract(sandbox.contracts.token, { wallet }).erc20;
  const vouchers = await signature.generateBatch(
    Array.from({ length: 150 }, () => ({ to: address, quantity: 1 })),
  );
  expect(await signature.mintBatch(vouchers)).toHaveLength(2);
  expect(proposals.map(({ calls }) => calls.length)).toEqual([1, 1]);
  expect(await balanceOf(chain, sandbox.contracts.token, address)).toBe(parseEther("150"));
});
