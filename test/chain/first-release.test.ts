import {
  type Address,
  encodeDeployData,
  encodeFunctionData,
  keccak256,
  pad,
  parseEther,
  zeroAddress,
} from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { create2 } from "../../lib/protocol/chain/create2.ts";
import { isFirstHub } from "../../lib/protocol/totems/first-hub.ts";
import { type Anvil, startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { installCalls } from "../../lib/sdk/modules/cores.ts";
import { listedAt, moduleCatalogue } from "../../lib/sdk/modules/module-catalogue.ts";
import { planTotems, type TotemsAddresses } from "../../lib/sdk/totems/deploy-totems.ts";
import { modListings } from "../../lib/sdk/totems/mod-listings.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { deployFixture, fundedWallet, randomAddress, type TestWallet, write } from "../support/chain.ts";

import { at, built, deployFirstHub, first, firstCode } from "../support/first-release.ts";

const FOREVER = 2n ** 47n;

async function pay(wallet: TestWallet, contract, functionName: string, ...args: unknown[]) {
  const data = encodeFunctionData({ ...contract, functionName, args });
  await sendCall(wallet, { to: contract.address, abi: contract.abi, data, value: parseEther("1") });
}

function createTotem(wallet: TestWallet, hub: Address, ticker: string, minter: Address) {
  const details = [pad("0x01"), 0, ticker, `${ticker} Totem`, "", "a.png", ""];
  const mods = [[], [minter], [], [], []];
  return pay(wallet, at("totems", hub), "create", details, [[minter, true, 5000n, ""]], mods, zeroAddress);
}

let anvil: Anvil;
let seller: TestWallet;
let deployed: Awaited<ReturnType<typeof deployFirstHub>>;
let resumed: Awaited<ReturnType<typeof planTotems>>;
const hubs: Record<string, TotemsAddresses> = {};
beforeAll(async () => {
  anvil = await startAnvil({ port: 0 });
  seller = await fundedWallet(anvil.rpc);
  deployed = await deployFirstHub(seller);
  resumed = await planTotems(seller, seller.account.address);
  for (const call of resumed.calls) await sendCall(seller, call);
  const newSeller = await fundedWallet(anvil.rpc);
  const plan = await planTotems(newSeller, newSeller.account.address);
  for (const call of plan.calls) await sendCall(newSeller, call);
  Object.assign(hubs, { first: resumed.addresses, current: plan.addresses });
});
afterAll(() => anvil.stop());

// If this fails, teach whatever finds that contract its first address too, as `planTotems` does for the hub.
test("the contracts that are found by their address keep the code of the first release", () => {
  const names = Object.keys(first.codeHashes);
  expect(Object.fromEntries(names.map((name) => [name, keccak256(built(name).bytecode)]))).toEqual(
    first.codeHashes,
  );
});

test("a seller's first hub is found and finished, and no second one is planned", async () => {
  expect(resumed.addresses).toEqual(deployed);
  expect(resumed.calls.map(({ to }) => to)).toEqual(Array(6).fill(deployed.market));
  expect(await planTotems(seller, seller.account.address)).toEqual({ addresses: deployed, calls: [] });
});

test("a first hub is told from a current one, and from no hub", async () => {
  const addresses = [hubs.first.totems, hubs.current.totems, randomAddress()];
  expect(await Promise.all(addresses.map((address) => isFirstHub(seller, address)))).toEqual([
    true,
    false,
    false,
  ]);
});

describe("a buyer that moves 1,000 totems away when its change arrives, under a limit of 10", () => {
  async function buyAndHide({ totems, market }: TotemsAddresses) {
    const hub = at("totems", totems);
    const sale = await deployFixture(seller, "TestChangeSale", [totems, seller.account.address]);
    const { hooks, details } = modListings.miningMod;
    await pay(seller, at("market", market), "publish", sale.address, hooks, 0n, details, [], zeroAddress);
    await createTotem(seller, totems, "SALE", sale.address);
    const [buyer, friend] = [await deployFixture(seller, "TestBusyBuyer"), randomAddress()];
    await seller.setBalance({ address: buyer.address, value: 1001n });
    const onHub = (functionName: string, ...args: unknown[]) =>
      encodeFunctionData({ ...hub, functionName, args });
    await write(
      seller,
      buyer,
      "queue",
      totems,
      0n,
      onHub("transfer", "SALE", buyer.address, friend, 1000n, ""),
    );
    const mint = onHub("mint", sale.address, buyer.address, "SALE", 1000n, "");
    await write(seller, { ...buyer, abi: [...buyer.abi, ...sale.abi] }, "run", totems, 1001n, mint);
    return seller.readContract({ ...hub, functionName: "getBalance", args: ["SALE", friend] });
  }

  test("gets them from a first hub", async () => {
    expect(await buyAndHide(hubs.first)).toBe(1000n);
  });

  test("is refused by a current hub", async () => {
    await expect(buyAndHide(hubs.current)).rejects.toThrow("OverTheLimit");
  });
});

describe("a signer that becomes the owner and then passes the ownership on", () => {
  /** Gives its budget after that, and again after the new owner has revoked it. */
  async function budgetsLeft(
    token: Address,
    handOver: (from: TestWallet, to: TestWallet) => Promise<unknown>,
  ) {
    const [contract, signer] = [at("token", token), await fundedWallet(anvil.rpc)];
    const args = [signer.account.address];
    const budget = async () =>
      (await seller.readContract({ ...contract, functionName: "signerOf", args }))[0];
    await write(seller, contract, "setSigner", signer.account.address, 7n, FOREVER);
    await handOver(seller, signer);
    await handOver(signer, seller);
    const kept = await budget();
    await write(seller, contract, "setSigner", signer.account.address, 0n, 0n);
    return [kept, await budget()];
  }

  const cases = [
    { release: "first", kept: 7n },
    { release: "current", kept: 0n },
  ];

  test.each(cases)("has $kept of its budget on a totem of a $release hub", async ({ release, kept }) => {
    const { totems, voucherMod, totemRelayFactory } = hubs[release];
    const hub = at("totems", totems);
    await createTotem(seller, totems, "SIGNED", voucherMod);
    await write(seller, hub, "createRelay", "SIGNED", totemRelayFactory, "ERC20");
    const relay = await seller.readContract({ ...hub, functionName: "relayOf", args: ["SIGNED"] });
    const handOver = (from, to) => write(from, hub, "transferOwnership", "SIGNED", to.account.address);
    expect(await budgetsLeft(relay as Address, handOver)).toEqual([kept, 0n]);
  });

  test.each(cases)("has $kept of its budget on a $release modular token", async ({ release, kept }) => {
    const { abi, bytecode } = built("modularToken");
    const args = ["Modular", "MOD", 0n, seller.account.address];
    const code = release === "first" ? firstCode("modularToken") : bytecode;
    const { address, call } = create2(encodeDeployData({ abi, bytecode: code, args }));
    await sendCall(seller, { ...call, abi: [] });
    for (const step of await installCalls(seller, address, moduleCatalogue.vouchers.address))
      await sendCall(seller, step);
    const [installed] = await seller.readContract({ abi, address, functionName: "getInstalledModules" });
    expect(listedAt(installed.implementation)?.name).toBe("Voucher minting");
    const handOver = (from, to) => write(from, { abi, address }, "transferOwnership", to.account.address);
    expect(await budgetsLeft(address, handOver)).toEqual([kept, 0n]);
  });
});
