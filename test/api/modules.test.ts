import { encodeAbiParameters, erc20Abi, getAddress, parseAbi, parseEther, toFunctionSelector } from "viem";
import { expect, test } from "vitest";
import { counterCoreAbi, deployModularTokenCall, moduleCatalogue, sendCall } from "../../lib/sdk/index.ts";
import { deployFixture, fundedWallet, randomAddress, walletOn, write } from "../support/chain.ts";
import { httpClient, signIn } from "../support/http.ts";
import { runShop } from "../support/paying.ts";
import { eventually } from "../support/platform.ts";

const shop = runShop();

test("the sandbox's counter takes a foreign module, and names what stands in another's way", async () => {
  const { admin, contracts } = shop.sandbox;
  const wallet = shop.operator();
  const [core, counter] = [
    admin.core(contracts.counter, { wallet }),
    { abi: counterCoreAbi, address: contracts.counter },
  ];
  const [first, second] = [
    await deployFixture(wallet, "TestDoubler"),
    await deployFixture(wallet, "TestDoubler"),
  ];
  expect(await core.modules()).toEqual([]);
  await write(wallet, counter, "increment");
  await core.install(first.address, encodeAbiParameters([{ type: "uint256" }], [7n]));
  await write(wallet, counter, "increment");
  expect(await wallet.readContract({ ...counter, functionName: "count" })).toBe(8n);

  expect((await core.conflicts(second.address))[0]).toMatch(/already has beforeIncrement/);
  expect(await core.conflicts("transferLock")).toEqual([
    "It needs the interface 0x36372b07, which this core lacks.",
    "This core has no callback beforeTransferERC20.",
  ]);
  await expect(core.conflicts(contracts.token)).rejects.toThrow("is not a module");
  await core.lock();
  await expect(core.uninstall(first.address)).rejects.toThrow("locked for good");
});

test("a campaign runs on a modular token without gas, and a lock's refusal reaches the relayer's caller", async () => {
  const { admin, url, rpc } = shop.sandbox;
  const [owner, wallet] = [await fundedWallet(rpc), walletOn(rpc)];
  const terms = { name: "Modular", symbol: "MOD", initialSupply: 0n, owner: owner.account.address };
  const address = getAddress((await sendCall(owner, deployModularTokenCall(terms))).contractAddress ?? "");
  const core = admin.core(address, { wallet: owner });
  const campaign = {
    name: "A",
    contract: address,
    quota: "5",
    budget: "50",
    rule: { kind: "anyone" },
  } as const;
  await expect(admin.request("POST /api/v1/campaigns", { body: campaign })).rejects.toThrow(
    "takes no vouchers",
  );

  await core.install("vouchers");
  const { voucherSigner } = await admin.request("GET /api/v1/server");
  await write(
    owner,
    { abi: moduleCatalogue.vouchers.abi, address },
    "setSigner",
    voucherSigner,
    parseEther("100"),
    2n ** 40n,
  );
  await admin.request("PUT /api/v1/tokens/:address/sponsorship", {
    params: { address },
    body: { enabled: true },
  });
  const { id } = await admin.request("POST /api/v1/campaigns", { body: campaign });
  const { client } = await signIn(url, wallet.account);
  const { signature, authorization } = admin.contract(address, { wallet }).erc20;
  await signature.relay((await client(`POST /api/v1/campaigns/${id}/claim`, {})).body);
  expect(await shop.balance(wallet.account.address, address)).toBe(parseEther("5"));
  await eventually(
    async () =>
      (await admin.request("GET /api/v1/vouchers", { query: { contract: address } })).items[0].status,
  ).toBe("redeemed");

  const transfer = await authorization.signTransfer({ to: randomAddress(), amount: 1 });
  await core.install("transferLock");
  await expect(admin.relays.land(transfer)).rejects.toThrow("Transfers of this token are locked");
  await core.uninstall("transferLock");
  await admin.relays.land(transfer);
  expect(await shop.balance(wallet.account.address, address)).toBe(parseEther("4"));
});

test("the SDK runs a sale in an ERC-20, and names the lock's exceptions", async () => {
  const { admin, rpc, contracts } = shop.sandbox;
  const [owner, buyer, recipient] = [await fundedWallet(rpc), await fundedWallet(rpc), randomAddress()];
  const terms = { name: "Shares", symbol: "SHR", initialSupply: 0n, owner: owner.account.address };
  const address = getAddress((await sendCall(owner, deployModularTokenCall(terms))).contractAddress ?? "");
  const core = admin.core(address, { wallet: owner });
  await core.install("sale");
  await expect(core.buy(1)).rejects.toThrow("Nothing is for sale.");
  await expect(core.setSale({ available: 1, recipient, endsAt: "tomorrow" })).rejects.toThrow(/time/i);
  const noCurrency = { available: 1, recipient, currencyAddress: "" as never };
  await expect(core.setSale(noCurrency)).rejects.toThrow(/Address "" is invalid/);
  await core.setSale({ available: 10, price: "2.5", currencyAddress: contracts.token, recipient });
  await shop.give(buyer.account.address, "100");
  await admin.core(address, { wallet: buyer }).buy(4);
  expect([await shop.balance(buyer.account.address, address), await shop.balance(recipient)]).toEqual([
    parseEther("4"),
    parseEther("10"),
  ]);

  await core.install("transferLock");
  const transfer = () => write(buyer, { abi: erc20Abi, address }, "transfer", recipient, 1n);
  await expect(transfer()).rejects.toThrow(toFunctionSelector("TransfersLocked(address,address)"));
  await core.setTransferable(true, recipient);
  await transfer();
  expect(await shop.balance(recipient, address)).toBe(1n);
});

test("an ABI that a wallet saves is shown to that wallet alone", async () => {
  const { url, rpc, contracts } = shop.sandbox;
  const { client } = await signIn(url, walletOn(rpc).account);
  const path = `/api/v1/contracts/${contracts.counter}`;
  const abi = parseAbi(["function harmless()"]);
  expect((await client(`PUT ${path}`, { name: "Mine", abi })).status).toBe(200);
  expect((await client(`GET ${path}`)).body.contract).toMatchObject({ name: "Mine", abi });
  expect((await httpClient(url)(`GET ${path}`)).body.contract.name).toBe("Counter");
  expect(
    (await client(`PUT /api/v1/contracts/${randomAddress()}`, { name: "None", abi })).body.error.code,
  ).toBe("unsupported_contract");
});
