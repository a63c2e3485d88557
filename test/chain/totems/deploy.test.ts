import { type Abi, parseAbiItem, toFunctionSelector } from "viem";
import { expect, test } from "vitest";
import { CREATE2_DEPLOYER } from "../../../lib/protocol/chain/create2.ts";
import { marketAbi } from "../../../lib/protocol/generated/market.abi.ts";
import { totemsAbi } from "../../../lib/protocol/generated/totems.abi.ts";
import { planTotems } from "../../../lib/sdk/totems/deploy-totems.ts";
import { type ModName, modListings } from "../../../lib/sdk/totems/mod-listings.ts";
import { sendCall } from "../../../lib/sdk/transactions/send-call.ts";
import { deployToken, fundedWallet, write } from "../../support/chain.ts";
import { createTotem, hubForThisFile } from "./hub.ts";

const hub = hubForThisFile();
const market = () => ({ abi: marketAbi, address: hub.addresses.market }) as const;
const totems = () => ({ abi: totemsAbi, address: hub.addresses.totems }) as const;
const actionsOf = (name: ModName) =>
  hub.wallet.readContract({
    ...market(),
    functionName: "getModRequiredActions",
    args: [hub.addresses[name]],
  });

test("the hub is bound to the planned contracts, and a second plan is empty", async () => {
  const { wallet, addresses } = hub;
  const reads = ["marketContract", "proxyMod", "relayFactory", "minBaseFee", "burnedFee"] as const;
  expect(
    await Promise.all(reads.map((functionName) => wallet.readContract({ ...totems(), functionName }))),
  ).toEqual([addresses.market, addresses.proxyMod, addresses.totemRelayFactory, 10n ** 14n, 5n * 10n ** 13n]);
  expect(await planTotems(wallet, wallet.account.address)).toEqual({ addresses, calls: [] });
});

test.each(Object.keys(modListings) as ModName[])("%s is listed as it is described", async (name) => {
  const { actions, ...listing } = modListings[name];
  const mod = await hub.wallet.readContract({
    ...market(),
    functionName: "getMod",
    args: [hub.addresses[name]],
  });
  expect(mod).toMatchObject({ ...listing, seller: hub.wallet.account.address });
  expect(await actionsOf(name)).toEqual(actions);
});

test("each required action exists, and its validator answers for the empty ticker", async () => {
  const token = (await deployToken(hub.wallet)).address;
  for (const name of ["miningMod", "walletCapMod", "wrapperMod"] as const) {
    const address = hub.addresses[name];
    const { signature } = (await actionsOf(name))[0];
    expect(await hub.wallet.getCode({ address })).toContain(
      toFunctionSelector(`function ${signature}`).slice(2),
    );
    const abi = [
      parseAbiItem(`function canS${signature.slice(1)} view returns (bool, string)` as string),
    ] as Abi;
    const args = ["", name === "wrapperMod" ? token : 1n];
    expect(await hub.wallet.readContract({ address, abi, functionName: "canSetup", args })).toEqual([
      true,
      "",
    ]);
  }
});

test("only the seller replaces required actions", async () => {
  const args = [hub.addresses.proxyMod, modListings.miningMod.actions];
  await expect(
    write(await fundedWallet(hub.rpc), market(), "updateRequiredActions", ...args),
  ).rejects.toThrow("Unauthorized");
  await write(hub.wallet, market(), "updateRequiredActions", ...args);
  expect(await actionsOf("proxyMod")).toEqual(modListings.miningMod.actions);
});

test("an interrupted deployment resumes, and a stranger cannot take the hub's address", async () => {
  const seller = await fundedWallet(hub.rpc);
  const { addresses, calls } = await planTotems(seller, seller.account.address);
  const hubCall = calls.findIndex(({ label }) => label === "Deploy the hub");
  await sendCall(await fundedWallet(hub.rpc), calls[hubCall]);
  expect(await seller.getCode({ address: addresses.totems })).toBeUndefined();

  for (const call of calls.slice(0, hubCall + 3)) await sendCall(seller, call);
  expect((await planTotems(seller, seller.account.address)).calls).toEqual(calls.slice(hubCall + 3));
});

test("a large image is kept, and one past the limit is refused with the limit", async () => {
  const image = (bytes: number) => "data:image/png;base64,".padEnd(bytes, "iVBORw0KGgo");
  await createTotem(hub, "BIG", [], image(20_000));
  const totem = await hub.wallet.readContract({ ...totems(), functionName: "getTotem", args: ["big"] });
  expect(totem.details.image).toBe(image(20_000));
  await expect(createTotem(hub, "HUGE", [], image(30_000))).rejects.toThrow(/24,?575/);
});

test("a chain without the CREATE2 deployer is named as the cause", async () => {
  await hub.wallet.setCode({ address: CREATE2_DEPLOYER, bytecode: "0x" });
  await expect(planTotems(hub.wallet, hub.wallet.account.address)).rejects.toThrow("no CREATE2 deployer");
});
