import { rmSync } from "node:fs";
import { type Address, encodeFunctionData, hashMessage, pad, serializeErc6492Signature } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Anvil, startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { deployFixture, fundedWallet, randomAddress, type TestWallet, write } from "../support/chain.ts";
import { temporaryFolder } from "../support/folders.ts";
import { adminClient, freshMessage, httpClient, signIn, submitLogin } from "../support/http.ts";
import { launch } from "../support/launcher.ts";
import { freePort } from "../support/ports.ts";
import { unusualForms } from "../support/signature-forms.ts";

const newAccount = () => privateKeyToAccount(generatePrivateKey());
const [operator, walletOwner, visitor] = [newAccount(), newAccount(), newAccount()];
const [adminKey, data] = ["a".repeat(32), temporaryFolder()];
let url: string;
let anvils: Anvil[];
let deployers: TestWallet[];
let factory: Awaited<ReturnType<typeof deployFixture>>;
let contractOperator: Address;
let launcher: ReturnType<typeof launch>;

// Live mode, on two chains that have the same wallet factory at the same address.
beforeAll(async () => {
  anvils = await Promise.all([31337, 31338].map((id) => startAnvil({ port: 0, id })));
  const key = generatePrivateKey();
  deployers = await Promise.all(anvils.map(({ rpc }) => fundedWallet(rpc, key)));
  [factory] = await Promise.all(deployers.map((deployer) => deployFixture(deployer, "TestWalletFactory")));
  const args = [walletOwner.address];
  contractOperator = (await deployers[0].readContract({
    ...factory,
    functionName: "addressOf",
    args,
  })) as Address;

  const port = String(await freePort());
  url = `http://127.0.0.1:${port}`;
  const env = {
    COUNTERSIGN_URL: url,
    COUNTERSIGN_SECRET: "s".repeat(32),
    COUNTERSIGN_ADMIN_KEY: adminKey,
    COUNTERSIGN_CHAINS: "31337,31338",
    COUNTERSIGN_RPC_31337: anvils[0].rpc,
    COUNTERSIGN_RPC_31338: anvils[1].rpc,
    COUNTERSIGN_OPERATORS: `${operator.address},31337:${contractOperator}`,
  };
  launcher = launch(["start", "--data", data, "--port", port], { env });
  await launcher.ready;
});

afterAll(async () => {
  await launcher.kill();
  await Promise.all(anvils.map((anvil) => anvil.stop()));
  rmSync(data, { recursive: true, force: true });
});

test("a key signs in on any configured chain, and only a named one is an operator", async () => {
  expect((await signIn(url, visitor)).user).toEqual({ address: visitor.address, isOperator: false });
  expect((await signIn(url, operator, 31338)).user).toEqual({ address: operator.address, isOperator: true });
});

test("a nonce signs in once, however many race", async () => {
  const message = await freshMessage(url, visitor.address);
  const signature = await visitor.signMessage({ message });
  const logins = await Promise.all(Array.from({ length: 8 }, () => submitLogin(url, message, signature)));
  expect(logins.filter(({ user }) => user)).toHaveLength(1);
  expect((await submitLogin(url, message, signature)).refusal).toContain("nonce is used");
});

test.each([
  ["another domain", /^\S+/, "example.com", "for another domain"],
  ["another scheme", /^/, "https://", "for another domain"],
  ["a URI that only starts alike", /URI: .*/, "$&0", "URI is not on"],
  ["an unknown chain", /Chain ID: .*/, "Chain ID: 5", "Chain 5 is not configured"],
  ["another statement", /Sign in to .*/, "Hello", "another statement"],
  ["a past expiry", /Expiration Time: .*/, "Expiration Time: 2020-01-01T00:00:00Z", "has expired"],
  ["an unreadable expiry", /Expiration Time: .*/, "Expiration Time: never", "has expired"],
  ["no expiry", /\nExpiration Time: .*/, "", "has no expiry"],
  ["a later start", /$/, "\nNot Before: 2100-01-01T00:00:00Z", "not valid yet"],
  ["a made-up nonce", /Nonce: .*/, "Nonce: abcdefgh12345678", "nonce is used or out of date"],
  ["another's address", /0x\w{40}/, operator.address, "The signature is not from"],
  ["no sign-in in it", /.*/s, "\0", "not a sign-in message"],
])("a message with %s is refused", async (_, pattern, replacement, reason) => {
  const message = (await freshMessage(url, visitor.address)).replace(pattern, replacement);
  const login = await submitLogin(url, message, await visitor.signMessage({ message }));
  expect(login).toMatchObject({ user: undefined, refusal: expect.stringContaining(reason) });
});

test.each(Object.entries(unusualForms))("a key signs in with %s", async (_, toForm) => {
  const message = await freshMessage(url, visitor.address);
  const { user } = await submitLogin(url, message, toForm(await visitor.signMessage({ message })));
  expect(user).toMatchObject({ address: visitor.address });
});

test("nobody signs in as the precompile that echoes its input", async () => {
  const wrapped = serializeErc6492Signature({ address: randomAddress(), data: "0x", signature: "0x00" });
  for (const signature of ["0x00", wrapped]) {
    const login = await submitLogin(url, await freshMessage(url, pad("0x04", { size: 20 })), signature);
    expect(login).toMatchObject({
      user: undefined,
      refusal: expect.stringContaining("The signature is not from"),
    });
  }
});

test("an EIP-7702 account signs in with its key, though its code knows no ERC-1271", async () => {
  const account = newAccount();
  const authorization = await account.signAuthorization({
    address: factory.address,
    chainId: 31337,
    nonce: 0,
  });
  const [deployer] = deployers;
  const hash = await deployer.sendTransaction({
    authorizationList: [authorization],
    to: visitor.address,
    chain: null,
  });
  await deployer.waitForTransactionReceipt({ hash });
  expect(await deployer.getCode(account)).toMatch(/^0xef0100/);
  expect((await signIn(url, account)).user.address).toBe(account.address);
});

test("a contract is an operator only once deployed, and only on its own chain", async () => {
  const signedBy = (key: typeof walletOwner) => ({
    address: contractOperator,
    signMessage: ({ message }: { message: string }) => key.sign({ hash: hashMessage(message) }),
  });
  const plain = signedBy(walletOwner);
  const data = encodeFunctionData({ abi: factory.abi, functionName: "deploy", args: [walletOwner.address] });
  const wrapped = {
    ...plain,
    signMessage: async (input: { message: string }) =>
      serializeErc6492Signature({
        address: factory.address,
        data,
        signature: await plain.signMessage(input),
      }),
  };
  const asOperator = (isOperator: boolean) => ({ address: contractOperator, isOperator });

  expect((await signIn(url, plain)).user).toBeUndefined();
  expect((await signIn(url, wrapped)).user).toEqual(asOperator(false));
  for (const deployer of deployers) await write(deployer, factory, "deploy", walletOwner.address);
  expect((await signIn(url, plain)).user).toEqual(asOperator(true));
  expect((await signIn(url, wrapped)).user).toEqual(asOperator(true));
  expect((await signIn(url, plain, 31338)).user).toEqual(asOperator(false));
  expect((await signIn(url, signedBy(visitor))).user).toBeUndefined();
});

test("live mode has no faucet, and keeps its nodes' URLs to itself", async () => {
  const faucet = await adminClient({ url, adminKey })("POST /api/v1/faucet", { address: visitor.address });
  expect(faucet.status).toBe(404);
  expect((await httpClient(url)("GET /api/v1/server")).text).not.toContain(anvils[0].rpc);
});

test("signing out ends the login, even for a cookie that is still about", async () => {
  const { client, cookie } = await signIn(url, visitor);
  const csrf = await httpClient(url)("GET /api/auth/csrf");
  await client("POST /api/auth/signout", String(new URLSearchParams({ ...csrf.body, json: "true" })), {
    "content-type": "application/x-www-form-urlencoded",
    cookie: `${cookie}; ${csrf.headers.getSetCookie()[0]?.split(";")[0]}`,
  });
  expect((await client("GET /api/auth/session")).body).toEqual({});
  expect((await client("POST /api/v1/tokens", { address: visitor.address })).status).toBe(401);
});
