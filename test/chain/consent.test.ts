import { encodeFunctionData, erc20Abi, maxUint256, parseEther } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { authorizationTypes } from "../../lib/protocol/signatures/authorizations.ts";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { describeSigning } from "../../lib/sdk/wallets/describe-signing.ts";
import { deployToken, fundedWallet, randomAddress, type TestWallet } from "../support/chain.ts";

let node: Awaited<ReturnType<typeof startAnvil>>;
let reader: TestWallet;
let token: `0x${string}`;
beforeAll(async () => {
  node = await startAnvil({ port: 0 });
  reader = await fundedWallet(node.rpc);
  token = (await deployToken(reader, {})).address;
});
afterAll(() => node.stop());

const spender = randomAddress();
const value = String(parseEther("5"));
const sentenceFor = async (request) => (await describeSigning(reader, request)).sentence;
const typed = (primaryType: string, fields, message: object) => ({
  typedData: {
    domain: { name: "Test", verifyingContract: token },
    types: { [primaryType]: fields },
    primaryType,
    message,
  },
});
const permit = ["address owner", "address spender", "uint256 value", "uint256 nonce", "uint256 deadline"]
  .map((member) => member.split(" "))
  .map(([type, name]) => ({ type, name }));

test("a permit, an approval and a burn say how much", async () => {
  expect(await sentenceFor(typed("Permit", permit, { spender, value }))).toBe(
    `Let ${spender} spend 5 TEST, whenever it likes.`,
  );
  const data = encodeFunctionData({ abi: erc20Abi, functionName: "approve", args: [spender, maxUint256] });
  expect(await sentenceFor({ transaction: { to: token, data, gas: "1" } })).toContain(
    `Let ${spender} spend all your TEST.`,
  );
  const { name, fields } = authorizationTypes.burnWithAuthorize;
  expect(await sentenceFor(typed(name, fields, { value, expireTime: "1", to: spender }))).toContain(
    "Destroy 5 TEST, for good.",
  );
});

test("what cannot be put in words carries a warning", async () => {
  const warning = "It may let someone move your funds.";
  expect(await sentenceFor(typed("Permit", permit.slice(1), { spender, value }))).toContain(warning);
  expect(await sentenceFor({ message: { raw: "0x00ff" } })).toContain(warning);
});
