import { createWalletClient, http, parseEther, recoverMessageAddress, recoverTypedDataAddress } from "viem";
import { foundry } from "viem/chains";
import { describe, expect, test } from "vitest";
import { randomAddress } from "../support/chain.ts";
import { signFor, termsAt } from "../support/paying.ts";
import { eventually } from "../support/platform.ts";
import { signerFor } from "../support/relaying.ts";

import { runVault, statusOf } from "../support/vault.ts";

const { shop, admin, clientFor, newKey, newAccessToken } = runVault();

const mail = {
  domain: { name: "Post", chainId: 1 },
  types: { Mail: [{ name: "stamps", type: "uint256" }] },
  primaryType: "Mail",
  message: { stamps: "3" },
};

describe("keys", () => {
  test("a key is a viem account that signs messages, typed data and transactions", async () => {
    const address = await newKey();
    const account = shop.sandbox.admin.vaultAccount(address);
    for (const message of ["héllo", "0xab", { raw: "0xab" }, { raw: new Uint8Array([1, 2]) }])
      expect(
        await recoverMessageAddress({ message, signature: await account.signMessage({ message }) }),
      ).toBe(address);
    const typed = { ...mail, message: { stamps: 2n ** 200n } };
    expect(await recoverTypedDataAddress({ ...typed, signature: await account.signTypedData(typed) })).toBe(
      address,
    );

    const [node, to] = [shop.operator(), randomAddress()];
    await node.setBalance({ address, value: parseEther("1") });
    const wallet = createWalletClient({ account, chain: foundry, transport: http(shop.sandbox.rpc) });
    for (const type of ["eip1559", "legacy"])
      await node.waitForTransactionReceipt({ hash: await wallet.sendTransaction({ to, value: 5n, type }) });
    expect(await node.getBalance({ address: to })).toBe(10n);
  });

  test("what cannot be signed is refused with its cause", async () => {
    const at = `POST /api/v1/keys/${await newKey()}`;
    const wide = Object.fromEntries(
      [0, 1, 2, 3, 4, 5].map((level) => [
        `T${level}`,
        Array(100).fill({ name: "x", type: level < 5 ? `T${level + 1}` : "uint8" }),
      ]),
    );
    const cases = [
      [
        "sign-typed-data",
        {
          typedData: { types: wide, primaryType: "T0", message: { x: { x: { x: { x: { x: { x: 1 } } } } } } },
        },
        "too many values",
      ],
      ["sign-typed-data", { typedData: { ...mail, primaryType: "Parcel" } }, "Parcel"],
      ["sign-typed-data", { typedData: { ...mail, message: { stamps: "-1" } } }, "range"],
      ["sign-typed-data", { typedData: { ...mail, message: { stamps: 2 ** 60 } } }, "exact integer"],
      ["sign-typed-data", { typedData: { ...mail, message: { stamps: "" } } }, "exact integer"],
      [
        "sign-typed-data",
        {
          typedData: { ...mail, types: { ...mail.types, EIP712Domain: [{ name: "name", type: "string" }] } },
        },
        "exactly the fields",
      ],
      [
        "sign-transaction",
        { transaction: { nonce: 0, gas: "1", maxFeePerGas: "1", authorizationList: [] } },
        "authorizationList",
      ],
      ["sign-message", { message: { raw: "0xabc" } }, "message"],
    ];
    for (const [route, body, cause] of cases)
      expect(await admin(`${at}/${route}`, body)).toMatchObject({
        status: 400,
        text: expect.stringContaining(cause),
      });
  });

  test("the server's own keys are out of reach, even of the admin key", async () => {
    const { senders } = (await admin("GET /api/v1/relayer")).body;
    const own = [
      (await admin("GET /api/v1/server")).body.voucherSigner,
      ...senders.map(({ address }) => address),
    ];
    const listed = (await admin("GET /api/v1/keys?pageSize=200")).text;
    for (const address of own) {
      expect(listed).not.toContain(address);
      expect(await statusOf(admin(`POST /api/v1/keys/${address}/sign-message`, { message: "a" }))).toBe(404);
      expect(await statusOf(admin(`POST /api/v1/keys/${address}/sign-typed-data`, { typedData: mail }))).toBe(
        404,
      );
    }
    const [entry] = (await admin("GET /api/v1/audit?outcome=refused")).body.items;
    expect(entry).toMatchObject({ caller: "admin", request: expect.stringContaining(own.at(-1)) });
  });
});

describe("an access token", () => {
  test("makes, lists and signs with only the keys of its metadata", async () => {
    const rules = [{ key: "team", rule: { pattern: "^blue$" } }];
    const { call } = await newAccessToken([
      { type: "eoa:create", requiredMetadataPatterns: rules },
      { type: "eoa:read", metadataPatterns: rules },
      { type: "eoa:signMessage", metadataPatterns: rules, messagePattern: "^order " },
    ]);
    const red = await newKey({ team: "red" });
    expect(await statusOf(call("POST /api/v1/keys", { metadata: { team: "red" } }))).toBe(403);
    const blue = [];
    for (const _ of [1, 2, 3])
      blue.unshift((await call("POST /api/v1/keys", { metadata: { team: "blue" } })).body.address);
    expect((await call("GET /api/v1/keys?pageSize=2&page=2")).body).toMatchObject({
      total: 3,
      items: [{ address: blue[2] }],
    });

    const sign = (address: string, message: string) =>
      statusOf(call(`POST /api/v1/keys/${address}/sign-message`, { message }));
    expect([
      await sign(blue[0], "order 1"),
      await sign(blue[0], "refund 1"),
      await sign(red, "order 1"),
    ]).toEqual([200, 403, 403]);
  });

  test("is held to a domain and a type, and to a chain, a target, a value and a fee", async () => {
    const [key, to] = [await newKey(), randomAddress()];
    const { call } = await newAccessToken([
      { type: "eoa:signTypedData", domain: { name: "Post", chainId: 1 }, primaryTypes: ["Mail"] },
      { type: "eoa:signTypedData", domain: { version: "2", verifyingContract: to } },
      { type: "eoa:signTransaction", chainId: 31337, targets: [to], maxValue: "0.5", maxFee: "0.001" },
    ]);
    const typed = (change: object) =>
      statusOf(call(`POST /api/v1/keys/${key}/sign-typed-data`, { typedData: { ...mail, ...change } }));
    expect(
      await Promise.all([{}, { domain: { name: "Post" } }, { primaryType: "Permit" }].map(typed)),
    ).toEqual([200, 403, 403]);
    const domains = [{}, { version: "1" }, { verifyingContract: key }].map((change) => ({
      domain: { version: "2", verifyingContract: to, ...change },
    }));
    expect(await Promise.all(domains.map(typed))).toEqual([200, 403, 403]);
    const transaction = {
      to,
      value: String(parseEther("0.5")),
      nonce: 0,
      gas: "21000",
      maxFeePerGas: "1000000000",
    };
    const send = (change: object) =>
      statusOf(
        call(`POST /api/v1/keys/${key}/sign-transaction`, { transaction: { ...transaction, ...change } }),
      );
    const changes = [
      {},
      { chainId: 1 },
      { to: undefined },
      { value: String(parseEther("0.5") + 1n) },
      { gas: "21000000" },
    ];
    expect(await Promise.all(changes.map(send))).toEqual([200, 403, 403, 403, 403]);
  });

  test("issues vouchers, relays and settles within its policies", async () => {
    const { token: contract, wrappedToken } = shop.sandbox.contracts;
    const [to, wallet] = [randomAddress(), await shop.payer()];
    const { call } = await newAccessToken([
      { type: "vouchers:issue", contracts: [contract], maxQuantity: "10" },
      { type: "relays:submit", contracts: [contract] },
      { type: "payments:settle", assets: [contract], payTo: [to] },
    ]);
    const issue = (change: object) =>
      statusOf(call("POST /api/v1/vouchers", { contract, to, quantity: "10", ...change }));
    expect(await Promise.all([{}, { quantity: "10.1" }, { contract: wrappedToken }].map(issue))).toEqual([
      201, 403, 403,
    ]);
    const batch = (...requests: object[]) =>
      statusOf(
        call("POST /api/v1/vouchers/batch", {
          contract,
          requests: requests.map((terms) => ({ to, quantity: "1", ...terms })),
        }),
      );
    expect([
      await batch({}, {}),
      await batch({}, { quantity: "11" }),
      await batch({ contract: wrappedToken }),
    ]).toEqual([201, 403, 400]);

    const relay = await signerFor(contract, wallet).signTransfer({ to, amount: 1 });
    expect(
      await statusOf(
        call("POST /api/v1/relays/batch", { relays: [relay, { ...relay, contract: wrappedToken }] }),
      ),
    ).toBe(403);
    expect(await statusOf(call("POST /api/v1/relays", relay))).toBe(202);

    const demo = await termsAt(`${shop.sandbox.url}/api/paid/demo`);
    const settle = async (terms) =>
      call("POST /api/x402/settle", {
        paymentPayload: await signFor(wallet, terms),
        paymentRequirements: terms,
      });
    expect(await statusOf(settle(demo))).toBe(403);
    expect((await settle({ ...demo, payTo: to })).body.success).toBe(true);
  });

  test("expires, and is listed in pages without its secret", async () => {
    const brief = await newAccessToken([{ type: "eoa:read" }], {
      expiresAt: new Date(Date.now() + 4_000).toISOString(),
      metadata: { env: "prod" },
    });
    const derived = clientFor(await brief.derive());
    const { body, text } = await admin("GET /api/v1/access-tokens?page=1&pageSize=1");
    expect(body.items).toMatchObject([{ id: brief.id, metadata: { env: "prod" } }]);
    expect(text).not.toContain(brief.accessToken);
    await eventually(async () => (await brief.call("GET /api/v1/keys")).body.error?.message).toContain(
      "expired",
    );
    expect(await statusOf(derived("GET /api/v1/keys"))).toBe(401);
  });

  test("has each use and each refusal logged, and is revoked with all that came from it", async () => {
    const key = await newKey();
    const token = await newAccessToken([{ type: "eoa:signMessage" }], { metadata: { name: "Shop" } });
    const derived = clientFor(await token.derive());
    const route = `POST /api/v1/keys/${key}/sign-message`;
    await token.call(route, { message: "a secret" });
    await derived(route, { message: "a" });
    await token.call("POST /api/v1/access-tokens", { policies: [{ type: "eoa:read" }] });
    expect(await statusOf(admin(`DELETE /api/v1/access-tokens/${token.id}`))).toBe(204);
    for (const call of [token.call, derived]) expect(await statusOf(call(route, { message: "a" }))).toBe(401);

    const log = await admin(`GET /api/v1/audit?who=${token.id}`);
    expect(log.body.items.reverse()).toMatchObject([
      { caller: "token", name: "Shop", request: route, refusal: null },
      { caller: "derived", refusal: null },
      { request: "POST /api/v1/access-tokens", refusal: "No policy opens this route to an access token." },
      { caller: "token", refusal: "The access token is revoked." },
      { caller: "derived", refusal: "The access token is revoked." },
    ]);
    expect(log.text).not.toContain("a secret");
    expect((await admin("GET /api/v1/access-tokens?pageSize=200")).text).not.toContain(token.id);
  });
});
