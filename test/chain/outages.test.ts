import { afterAll, beforeAll, expect, test } from "vitest";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { findConflicts } from "../../lib/sdk/modules/cores.ts";
import { assertIsSeller } from "../../lib/sdk/totems/listing-calls.ts";
import { assertModsSetUp } from "../../lib/sdk/totems/totem-calls.ts";
import { deployToken, fundedWallet, walletOn } from "../support/chain.ts";
import { startNodeProxy } from "../support/node-proxy.ts";

let anvil: Awaited<ReturnType<typeof startAnvil>>;
let proxy: Awaited<ReturnType<typeof startNodeProxy>>;
let address: `0x${string}`;

beforeAll(async () => {
  anvil = await startAnvil({ port: 0 });
  proxy = await startNodeProxy(anvil.rpc);
  ({ address } = await deployToken(await fundedWallet(anvil.rpc)));
});
afterAll(async () => {
  await proxy.stop();
  await anvil.stop();
});

test.each([
  ["a module", (client) => findConflicts(client, address, address), "unsupported_contract"],
  ["a mod's seller", (client) => assertIsSeller(client, address, address), "forbidden"],
  [
    "a mod's setup",
    (client) => assertModsSetUp(client, "GOLD", [{ address, name: "Mod" }]),
    "transaction_failed",
  ],
])("a check of %s tells a node's outage from the contract's answer", async (_, check, code) => {
  const client = walletOn(proxy.url);
  proxy.faults.intercept = undefined;
  await expect(check(client)).rejects.toMatchObject({ code });
  proxy.faults.intercept = (method) => (method === "eth_call" ? "refuse" : undefined);
  await expect(check(client)).rejects.toMatchObject({ code: "chain_unavailable" });
});
