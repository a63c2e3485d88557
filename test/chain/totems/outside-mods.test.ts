import { readFileSync } from "node:fs";
import { parseEther } from "viem";
import { expect, test } from "vitest";
import { artifact } from "../../support/artifacts.ts";
import { balanceOf, randomAddress, write } from "../../support/chain.ts";
import { compile } from "../../support/solc.ts";
import { createRelay, createTotem, deploy, hubForThisFile, publishTransferMod } from "./hub.ts";

const hub = hubForThisFile();

async function launch(ticker: string, { abi, bytecode }: ReturnType<typeof artifact>) {
  const mod = await deploy(hub, abi, bytecode, [hub.addresses.totems, hub.wallet.account.address]);
  await publishTransferMod(hub, mod.address);
  await createTotem(hub, ticker, [mod.address]);
  const read = (functionName: string, ...args: unknown[]) =>
    hub.wallet.readContract({ ...mod, functionName, args });
  return { mod, read, relay: await createRelay(hub, ticker) };
}

test("the guide's sample compiles, is published and does what it says", async () => {
  const [, source] = /```solidity\n(.*?)```/s.exec(readFileSync("docs/writing-a-mod.md", "utf8")) ?? [];
  const { mod, read, relay } = await launch("MIN", compile(source, "Main.sol", "MinimumMod"));
  expect(await read("canSetup", "", 0n)).toEqual([false, "The minimum must be more than zero."]);
  await write(hub.wallet, mod, "setup", "min", 10n);
  expect(await read("isSetupFor", "MIN")).toBe(true);

  const to = randomAddress();
  await expect(write(hub.wallet, relay, "transfer", to, 9n)).rejects.toThrow("Below the minimum transfer");
  await write(hub.wallet, relay, "transfer", to, 10n);
  expect(await balanceOf(hub.wallet, relay.address, to)).toBe(10n);
});

test("a mod on the peer's base contract takes a paid setup and limits transfers", async () => {
  const { mod, read, relay } = await launch("TOLL", artifact("TestTollMod"));
  const policy = { level: 2, strict: true, note: "Rush hour" };
  expect(await read("canConfigure", "", 13_000_000n, [], policy)).toEqual([false, "Thirteen is unlucky"]);
  const args = ["TOLL", 5n, [randomAddress()], policy];
  await expect(write(hub.wallet, mod, "configure", ...args)).rejects.toThrow("exactly 0.001 ether");
  const paid = { ...mod, value: parseEther("0.001") };
  await write(hub.wallet, paid, "configure", ...args);
  expect([await read("exemptOf", "toll"), await read("policyOf", "toll")]).toEqual(args.slice(2));

  await write(hub.wallet, relay, "transfer", randomAddress(), 5n);
  await expect(write(hub.wallet, relay, "transfer", randomAddress(), 6n)).rejects.toThrow(
    "Over the toll limit",
  );
});
