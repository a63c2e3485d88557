import { type Abi, type AbiParameter, toFunctionSelector } from "viem";
import { expect, test } from "vitest";
import { marketAbi } from "../../../lib/protocol/generated/market.abi.ts";
import { totemRelayFactoryAbi } from "../../../lib/protocol/generated/totem-relay-factory.abi.ts";
import { totemsAbi } from "../../../lib/protocol/generated/totems.abi.ts";
import { compile } from "../../support/solc.ts";

/** Types and indexing, with the names that clients read results by: those of struct fields and event arguments. */
function describe(parameters: readonly AbiParameter[], named: boolean): string {
  const one = (parameter: AbiParameter & { indexed?: boolean }) =>
    [
      parameter.type,
      "components" in parameter ? describe(parameter.components, true) : "",
      parameter.indexed ? " indexed" : "",
      named ? ` ${parameter.name}` : "",
    ].join("");
  return `(${parameters.map(one).join(", ")})`;
}

function shapes(abi: Abi): string[] {
  return abi.flatMap((item) => {
    if (!("name" in item)) return [];
    const head = `${item.type} ${item.name}${describe(item.inputs, item.type === "event")}`;
    return item.type === "function"
      ? `${head} ${item.stateMutability} ${describe(item.outputs, false)}`
      : head;
  });
}

test.each([
  { name: "ITotems", ours: totemsAbi },
  { name: "IMarket", ours: marketAbi },
])("every function, event and error of the peer's $name is ours too", ({ name, ours }) => {
  const file = `@totems/evm/interfaces/${name}.sol`;
  const theirs = shapes(compile(`import "${file}";`, file, name).abi);
  expect(theirs.length).toBeGreaterThan(30);
  expect(theirs.filter((shape) => !shapes(ours).includes(shape))).toEqual([]);
});

test("the selectors that the peer's mods call are pinned", () => {
  const selectors = totemsAbi.flatMap((item) =>
    item.type === "function" ? [[item.name, toFunctionSelector(item)]] : [],
  );
  expect(Object.fromEntries(selectors)).toMatchObject({
    getProxyMod: "0x28231a47",
    isLicensed: "0x93e4238f",
    getTotem: "0x28148074",
    getBalance: "0x89f4b317",
    getStats: "0xfa0ae768",
    transfer: "0x0a994015",
  });
});

test("RelayCreated indexes both of its arguments", () => {
  expect(shapes(totemRelayFactoryAbi)).toContain(
    "event RelayCreated(string indexed ticker, address indexed relayContract)",
  );
});
