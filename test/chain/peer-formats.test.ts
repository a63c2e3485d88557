import { type Abi, decodeAbiParameters, toEventSelector, toFunctionSelector } from "viem";
import { expect, test } from "vitest";
import { revealKey, sealUri } from "../../lib/protocol/drops/reveal.ts";
import { counterCoreAbi } from "../../lib/protocol/generated/counter-core.abi.ts";
import { dropAbi } from "../../lib/protocol/generated/drop.abi.ts";
import { modularTokenAbi } from "../../lib/protocol/generated/modular-token.abi.ts";
import { saleModuleAbi } from "../../lib/protocol/generated/sale-module.abi.ts";

// What thirdweb's clients and modules rely on. The answers here are what its own code gives.

const selectorsOf = (abi: Abi) =>
  abi.flatMap((item) => (item.type === "function" ? toFunctionSelector(item) : []));

const CORE = ["0x8da798da", "0x70c109cd", "0x3e429396", "0xf147db8a"];

test.each([
  {
    name: "drop",
    abi: dropAbi,
    selectors: ["0x84bb1e42", "0x74bc7db7", "0xd37c353b", "0xce805642", "0x439c7be5", "0x252e82e8"],
  },
  { name: "counter", abi: counterCoreAbi, selectors: CORE },
  { name: "modular token", abi: modularTokenAbi, selectors: CORE },
  { name: "module", abi: saleModuleAbi, selectors: ["0x89e04e0e"] },
])("the $name has the peer's selectors", ({ abi, selectors }) => {
  expect(selectorsOf(abi)).toEqual(expect.arrayContaining(selectors));
});

test.each([
  ["TokensClaimed(uint256,address,address,uint256,uint256)", 3],
  ["TokensLazyMinted(uint256,uint256,string,bytes)", 1],
  ["TokenURIRevealed(uint256,string)", 1],
])("the drop logs %s, with the first %i indexed", (signature, indexed) => {
  const event = dropAbi.find(
    (item) => item.type === "event" && toEventSelector(item) === toEventSelector(signature),
  );
  expect(event?.inputs.findIndex((input) => !input.indexed)).toBe(indexed);
});

test("a hidden batch has the peer's key and ciphertext", () => {
  const key = revealKey("open sesame", { chainId: 31337, address: `0x${"1".repeat(40)}`, index: 2n });
  expect(key).toBe("0xdb1d5fa3a50fa1e4139dd68a560ae21e1ee55667dd7fd5994200d7b030a9cd7b");
  const sealed = sealUri("ipfs://a-base-uri-that-is-longer-than-one-block/", key, 31337);
  expect(decodeAbiParameters([{ type: "bytes" }, { type: "bytes32" }], sealed)[0]).toBe(
    "0x660d509f33bc067a91d9d7eda85b63160fd78351a5ffb665c4b2e4451301e63156ac8ba16ff218ea8e998d4a7a7cb8fc",
  );
});
