import { readdirSync, readFileSync } from "node:fs";
import { parseAbi } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Anvil, startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { CONTRACTS } from "../../scripts/build/contracts.ts";
import { abiOf, anyone, type Entry, sweep } from "./access/rules.ts";
import { openStage, type Stage } from "./access/stage.ts";
import { whoMay } from "./access/table.ts";

let anvil: Anvil;
let stage: Stage;
let table: Record<string, Entry>;
beforeAll(async () => {
  anvil = await startAnvil({ port: 0 });
  stage = await openStage(anvil.rpc);
  table = await whoMay(stage);
});
afterAll(() => anvil.stop());

test("every contract that can be deployed is built, and is in the table of who may call it", () => {
  const deployable = readdirSync("contracts", { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".sol"))
    .flatMap((path) => [...readFileSync(`contracts/${path}`, "utf8").matchAll(/^contract (\w+)/gm)])
    .map(([, name]) => `${name[0].toLowerCase()}${name.slice(1)}`);
  expect(Object.keys(CONTRACTS).sort()).toEqual(deployable.sort());
  expect(Object.keys(table).sort()).toEqual(deployable);
});

test.each(Object.keys(CONTRACTS))("%s lets in those who may, and refuses everyone else", async (name) => {
  expect(await sweep(stage.wallets.owner, stage.cast, abiOf(name), table[name])).toEqual([]);
});

test("the sweep reports a function with no rule, a stranger who gets in and one who is kept out", async () => {
  const { who, wallets, onlyOwner } = stage;
  const abi = parseAbi(["function added()", "function burn(uint256)", "function renounceOwnership()"]);
  const rules = { burn: { ...onlyOwner(0n), refused: [who.stranger] }, renounceOwnership: anyone() };
  expect(await sweep(wallets.owner, stage.cast, abi, { address: table.token.address, rules })).toEqual([
    "added has no rule for who may call it",
    `burn: ${who.stranger} got success, and not OwnableUnauthorizedAccount`,
    `renounceOwnership: ${who.stranger} got OwnableUnauthorizedAccount, and not success`,
  ]);
});
