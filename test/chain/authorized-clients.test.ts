import { type Address, createWalletClient, http, parseAbi, parseEther, toHex } from "viem";
import { foundry } from "viem/chains";
import { afterAll, beforeAll, expect, test } from "vitest";
import { wrappedTokenAbi } from "../../lib/protocol/generated/wrapped-token.abi.ts";
import { wrappedTokenBytecode } from "../../lib/protocol/generated/wrapped-token.bytecode.ts";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import {
  balanceOf,
  deployFixture,
  deployToken,
  fundedWallet,
  randomAddress,
  type TestWallet,
  walletOn,
  write,
} from "../support/chain.ts";

const AMOUNT = parseEther("1");

/** All that a client written for isol knows of the token. */
const isolAbi = parseAbi([
  "function transferWithAuthorize(address from, address to, uint256 value, uint256 createTime, uint256 expireTime, bytes32 nonce, bytes calldata auth)",
]);
const types = { TransferWithAuthorize: isolAbi[0].inputs.slice(0, -1) };

let anvil: Awaited<ReturnType<typeof startAnvil>>;
let sponsor: TestWallet;
let token: Awaited<ReturnType<typeof deployToken>>;

beforeAll(async () => {
  anvil = await startAnvil({ port: 0 });
  sponsor = await fundedWallet(anvil.rpc);
  token = await deployToken(sponsor, { name: "Plain", initialSupply: 100n });
});

afterAll(() => anvil.stop());

/** The holder signs and the sponsor submits, with plain viem. Gives what the recipient then has. */
async function sendAsIsolClient(holder: TestWallet, contract: Address, name: string) {
  const now = BigInt(Math.floor(Date.now() / 1000));
  const [from, to] = [holder.account.address, randomAddress()];
  const nonce = toHex(crypto.getRandomValues(new Uint8Array(32)));
  const [createTime, expireTime] = [now - 60n, now + 3600n];
  const signature = await holder.signTypedData({
    domain: { name, version: "1", chainId: foundry.id, verifyingContract: contract },
    types,
    primaryType: "TransferWithAuthorize",
    message: { from, to, value: AMOUNT, createTime, expireTime, nonce },
  });
  const client = createWalletClient({ account: sponsor.account, chain: foundry, transport: http(anvil.rpc) });
  const hash = await client.writeContract({
    address: contract,
    abi: isolAbi,
    functionName: "transferWithAuthorize",
    args: [from, to, AMOUNT, createTime, expireTime, nonce, signature],
  });
  await sponsor.waitForTransactionReceipt({ hash });
  return balanceOf(sponsor, contract, to);
}

test("a client written for isol moves the token of a holder who has no gas", async () => {
  const holder = walletOn(anvil.rpc);
  await write(sponsor, token, "transfer", holder.account.address, AMOUNT);
  expect(await sendAsIsolClient(holder, token.address, "Plain")).toBe(AMOUNT);
});

test("it moves a wrapped token too", async () => {
  const args = [token.address, "Wrapped", "WRAP"] as const;
  const hash = await sponsor.deployContract({
    abi: wrappedTokenAbi,
    bytecode: wrappedTokenBytecode,
    args,
    chain: null,
  });
  const address = (await sponsor.waitForTransactionReceipt({ hash })).contractAddress as Address;
  const holder = walletOn(anvil.rpc);
  await write(sponsor, token, "approve", address, AMOUNT);
  await write(sponsor, { abi: wrappedTokenAbi, address }, "depositFor", holder.account.address, AMOUNT);
  expect(await sendAsIsolClient(holder, address, "Wrapped")).toBe(AMOUNT);
});

test("an EIP-7702 account's own key signs, though its delegate has no ERC-1271", async () => {
  const holder = walletOn(anvil.rpc);
  const { address } = await deployFixture(sponsor, "TestTarget");
  const authorizationList = [await holder.signAuthorization({ address, chainId: foundry.id, nonce: 0 })];
  const hash = await sponsor.writeContract({
    ...token,
    functionName: "transfer",
    args: [holder.account.address, AMOUNT],
    authorizationList,
    chain: null,
  });
  await sponsor.waitForTransactionReceipt({ hash });
  expect(await sponsor.getCode(holder.account)).toMatch(/^0xef0100/);
  expect(await sendAsIsolClient(holder, token.address, "Plain")).toBe(AMOUNT);
});
