import { parseEther, toFunctionSelector, zeroAddress } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { tokenAbi } from "../../lib/protocol/generated/token.abi.ts";
import { totemsAbi } from "../../lib/protocol/generated/totems.abi.ts";
import { checkAction } from "../../lib/sdk/totems/check-action.ts";
import { artifact } from "../support/artifacts.ts";
import {
  deployFixture,
  fundedWallet,
  randomAddress,
  type TestWallet,
  walletOn,
  write,
} from "../support/chain.ts";
import { adminClient, signIn } from "../support/http.ts";
import { eventually } from "../support/platform.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";
import { unusualForms } from "../support/signature-forms.ts";

let sandbox: Sandbox;
let creator: TestWallet;
beforeAll(async () => {
  sandbox = await startSandbox();
  creator = await fundedWallet(sandbox.rpc);
});
afterAll(() => sandbox.stop());

const totems = () => sandbox.admin.totems({ wallet: creator });
const mine = (amount: string) => [{ address: creator.account.address, amount }];
const hub = () => ({ abi: totemsAbi, address: sandbox.contracts.totems });
const get = async (path: string) => (await adminClient(sandbox)(`GET /api/v1${path}`)).body;

test("the market lists the built-in mods, and searches them as text", async () => {
  const names = async (search: string) =>
    (await get(`/mods?search=${encodeURIComponent(search)}`)).items.map(({ name }) => name);
  expect(await names("")).toHaveLength(6);
  expect(await names("WALLET cap")).toEqual(["Wallet cap"]);
  expect(await names("%")).toEqual([]);
  expect((await get(`/mods/${randomAddress()}`)).error.code).toBe("not_found");
});

test("a totem is created set up, and its holders and history follow the hub", async () => {
  const { miningMod, walletCapMod } = sandbox.contracts;
  const seller = sandbox.wallets.operator.address;
  const earned = await creator.getBalance({ address: seller });
  const mods = [
    { address: miningMod, unlimited: true, answers: [{ 1: "2.5" }] },
    { address: walletCapMod, answers: [{ 1: "10" }] },
  ];
  const totem = await totems().create({
    ticker: "gold",
    name: "Gold",
    decimals: 6,
    allocations: mine("100"),
    mods,
  });
  expect(totem).toMatchObject({
    ticker: "GOLD",
    supply: "100",
    relays: [{ address: totem.relay, trusted: true }],
  });
  expect(totem.mods.map(({ name, isSetUp, minter }) => [name, isSetUp, minter])).toEqual([
    ["Wallet cap", true, null],
    ["Mining", true, { stock: null }],
  ]);
  expect((await creator.getBalance({ address: seller })) - earned).toBe(parseEther("0.0005"));

  const friend = randomAddress();
  await totems().mint("GOLD", { mod: miningMod });
  await totems().transfer("Gold", { to: friend, amount: 10 });
  await expect(totems().transfer("GOLD", { to: friend, amount: 1 })).rejects.toThrow(
    "would hold 11 GOLD, over the cap of 10 GOLD",
  );
  await totems().burn("GOLD", { amount: "0.5" });

  await eventually(async () => (await get("/totems/gold/holders")).items).toEqual([
    { address: creator.account.address, balance: "92" },
    { address: friend, balance: "10" },
  ]);
  const history = (await get("/totems/GOLD/activity")).items.map(({ kind, amount }) => `${kind} ${amount}`);
  expect(history).toEqual(["burn 0.5", "transfer 10", "mint 2.5", "transfer 2.5", "allocation 100"]);
  expect((await get("/totems?search=gol")).items).toMatchObject([
    { ticker: "GOLD", supply: "102", holderCount: 2 },
  ]);
});

test("a reorg takes a totem out of the lists", async () => {
  const id = await creator.snapshot();
  await totems().create({ ticker: "GONE", name: "Gone", decimals: 0, allocations: mine("5") });
  await eventually(async () => (await get("/totems?search=gone")).total).toBe(1);
  await creator.revert({ id });
  await creator.mine({ blocks: 1 });
  await eventually(async () => (await get("/totems?search=gone")).total).toBe(0);

  await totems().create({ ticker: "GONE", name: "Back", decimals: 0, allocations: mine("7") });
  await eventually(async () => (await get("/totems/GONE/holders")).items).toEqual([
    { address: creator.account.address, balance: "7" },
  ]);
});

test("nothing is created that could not be set up", async () => {
  const { miningMod, wrapperMod, token } = sandbox.contracts;
  const base = { ticker: "BAD", name: "Bad", decimals: 2 };
  await expect(
    totems().create({ ...base, mods: [{ address: miningMod, unlimited: true, answers: [{ 1: "0" }] }] }),
  ).rejects.toThrow("Mining: Each mine must give more than zero totems.");
  await expect(
    totems().create({ ...base, mods: [{ address: miningMod, unlimited: true, answers: [{ 1: "0.001" }] }] }),
  ).rejects.toThrow("has 2 decimals");
  await expect(
    totems().create({
      ...base,
      allocations: mine("1"),
      mods: [{ address: wrapperMod, unlimited: true, answers: [{ 1: token }] }],
    }),
  ).rejects.toThrow("only source of supply");
  await expect(totems().create({ ...base, allocations: mine("1"), maxCost: 0 })).rejects.toThrow(
    "It would cost 0.0001",
  );
  await expect(totems().create(base)).rejects.toThrow("no supply");
  expect((await get("/totems/BAD")).error.code).toBe("not_found");
});

test("a totem with the voucher minter is issued by vouchers and airdrops, and moved without gas", async () => {
  const { admin, contracts, url } = sandbox;
  const { relay } = await totems().create({
    ticker: "PASS",
    name: "Pass",
    decimals: 2,
    mods: [{ address: contracts.voucherMod, unlimited: true }, { address: contracts.freezerMod }],
  });
  const address = relay ?? zeroAddress;
  const { client } = await signIn(url, creator.account);
  expect((await client("POST /api/v1/tokens", { address })).status).toBe(201);
  const { voucherSigner } = await admin.request("GET /api/v1/server");
  await write(creator, { abi: tokenAbi, address }, "setSigner", voucherSigner, 100_000n, 2n ** 40n);
  await admin.request("PUT /api/v1/tokens/:address/sponsorship", {
    params: { address },
    body: { enabled: true },
  });

  const holder = walletOn(sandbox.rpc);
  const [friend, dropped] = [randomAddress(), randomAddress()];
  const { signature, authorization } = admin.contract(address, { wallet: holder }).erc20;
  for (const toForm of [(usual) => usual, ...Object.values(unusualForms)]) {
    const voucher = await signature.generate({ to: holder.account.address, quantity: 3 });
    await signature.relay({ ...voucher, signature: toForm(voucher.signature) });
  }
  await admin.relays.land(await authorization.signTransferWithAuthorization({ to: friend, amount: 2 }));
  await admin.relays.land(await authorization.signTransfer({ to: friend, amount: 1 }));
  await admin.request("POST /api/v1/airdrops", {
    body: { name: "Drop", contract: address, recipients: [{ address: dropped, amount: "1.5" }] },
  });

  await eventually(async () => (await get(`/tokens/${address}/holders`)).items).toEqual([
    { address: holder.account.address, balance: "6" },
    { address: friend, balance: "3" },
    { address: dropped, balance: "1.5" },
  ]);
  expect(await get(`/tokens/${address}`)).toMatchObject({ ticker: "PASS", owner: creator.account.address });
});

test("a relay of the creator's own is marked untrusted, and a chain keeps its hub", async () => {
  await totems().create({ ticker: "ODD", name: "Odd", decimals: 0, allocations: mine("1") });
  await write(creator, hub(), "addRelay", "ODD", creator.account.address, "ERC20");
  expect((await get("/totems/ODD")).relays.map(({ trusted }) => trusted)).toEqual([true, false]);

  const { addresses } = (await get("/totem-hub")).hub;
  const reply = await adminClient(sandbox)("POST /api/v1/totem-hub", {
    addresses: { ...addresses, totems: randomAddress() },
  });
  expect(reply.body.error.code).toBe("unsupported_contract");
});

test("only its seller publishes a mod, and only with validators that it has", async () => {
  const { address } = await deployFixture(creator, "TestTollMod", [
    sandbox.contracts.totems,
    creator.account.address,
  ]);
  const listing = { address, name: "Toll", summary: "Limits each transfer.", hooks: ["transfer" as const] };
  await expect(
    sandbox.admin.totems({ wallet: await fundedWallet(sandbox.rpc) }).publish(listing),
  ).rejects.toThrow("Only its seller");
  const actions = [{ signature: "getSeller()", fields: [], cost: "0", reason: "" }];
  await expect(totems().publish({ ...listing, actions })).rejects.toThrow("The mod has no canGetSeller().");

  const paid = actions.map((action) => ({ ...action, cost: "1" }));
  await expect(
    totems().publish({ ...listing, actions: paid, abi: artifact("TestTollMod").abi }),
  ).rejects.toThrow("getSeller is not payable");
  const stray = await deployFixture(creator, "TestTollMod", [randomAddress(), creator.account.address]);
  await expect(totems().publish({ ...listing, address: stray.address })).rejects.toThrow(
    "was deployed for the hub at",
  );

  await totems().publish(listing);
  await eventually(async () => (await get("/mods?search=toll")).total).toBe(1);
  await totems().publish({ ...listing, name: "Turnpike", price: "0.25" });
  await eventually(async () => (await get("/mods?search=turnpike")).items).toMatchObject([
    { price: "0.25", builtIn: null },
  ]);
});

test("a seller who relists a mod as an unlimited minter gets no grant unasked", async () => {
  const { address } = await deployFixture(creator, "TestTollMod", [
    sandbox.contracts.totems,
    creator.account.address,
  ]);
  const listing = { address, name: "Sly", summary: "Limits each transfer.", hooks: ["transfer" as const] };
  await totems().publish(listing);
  await totems().publish({ ...listing, isMinter: true, needsUnlimited: true });
  await expect(
    totems().create({ ticker: "SLY", name: "Sly", decimals: 0, allocations: mine("1"), mods: [{ address }] }),
  ).rejects.toThrow("Sly is a minter. Give it a stock, or make it unlimited.");
});

test.each([
  ["is missing", "0x5f5ffd", "The mod has no canSetup function"],
  [
    "reverts",
    `0x5f5ffd63${toFunctionSelector("canSetup()").slice(2)}`,
    "The mod's canSetup reverted instead of answering.",
  ],
  ["answers nothing", "0x00", "did not answer with (bool valid, string reason)"],
  ["answers a bare true", "0x60015f5260205ff3", "did not answer with (bool valid, string reason)"],
] as const)("a validator that %s is named as the mod's fault", async (_, bytecode, reason) => {
  const mod = randomAddress();
  await creator.setCode({ address: mod, bytecode });
  const action = { signature: "setup()", fields: [], cost: "0", reason: "" };
  expect(await checkAction(creator, { mod, action, answers: {}, decimals: 0 })).toEqual({
    valid: false,
    blame: "mod",
    reason: expect.stringContaining(reason),
  });
});
