import { exportSPKI, SignJWT, UnsecuredJWT } from "jose";
import { parseEther, recoverMessageAddress } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createCountersign, wrapFetchWithPayment } from "../../lib/sdk/index.ts";
import { randomAddress } from "../support/chain.ts";
import { adminClient, httpClient } from "../support/http.ts";
import { newSigningKey, startOidc } from "../support/oidc.ts";
import { runShop } from "../support/paying.ts";
import { eventually } from "../support/platform.ts";
import { serve } from "../support/serve.ts";

const shop = runShop();
const admin = (route: string, body?: unknown) => adminClient(shop.sandbox)(route, body);
const logIn = (credential: object, headers = {}) =>
  httpClient(shop.sandbox.url)("POST /api/v1/wallet/login", credential, headers);
const embedded = (options = {}) => createCountersign({ url: shop.sandbox.url }).embeddedWallet(options);
const now = () => Math.floor(Date.now() / 1000);

describe("OIDC", () => {
  let oidc: Awaited<ReturnType<typeof startOidc>>;
  let key: Awaited<ReturnType<typeof newSigningKey>>;
  const setUp = (issuer = oidc.issuer) =>
    admin("PATCH /api/v1/logins", {
      oidc: { name: "Game", issuer, jwksUrl: oidc.jwksUrl, audience: "game" },
    });
  const as = async (user: string) => ({ strategy: "jwt", jwt: await oidc.logIn(user) });
  const claims = (change = {}) => ({
    iss: oidc.issuer,
    aud: "game",
    sub: "p1",
    iat: now(),
    exp: now() + 600,
    ...change,
  });
  const signed = (change = {}, by = key, kid: unknown = "one") =>
    new SignJWT(claims(change)).setProtectedHeader({ alg: "RS256", ...(kid && { kid }) }).sign(by.privateKey);

  beforeAll(async () => {
    key = await newSigningKey("one");
    oidc = await startOidc([key.jwk]);
    await setUp();
  });
  afterAll(() => oidc.stop());

  test("a user has one wallet, however many first logins race, and another user has another", async () => {
    const credential = await as("racer");
    const results = (await Promise.all(Array.from({ length: 12 }, () => logIn(credential)))).map(
      ({ body }) => body,
    );
    expect(new Set(results.map(({ address }) => address)).size).toBe(1);
    expect(results.filter(({ isNewUser }) => isNewUser)).toHaveLength(1);
    expect((await logIn(await as("racer"))).body.address).toBe(results[0].address);
    expect((await logIn(await as("Racer"))).body.address).not.toBe(results[0].address);
  });

  test("refuses none, a swapped algorithm, a wrong audience, issuer or key, and an expired token", async () => {
    const cases = [
      [new UnsecuredJWT(claims()).encode(), "algorithm"],
      [
        await new SignJWT(claims())
          .setProtectedHeader({ alg: "HS256", kid: "one" })
          .sign(Buffer.from(await exportSPKI(key.publicKey))),
        "algorithm",
      ],
      [await oidc.logIn("p1", "other"), '"aud"'],
      [await signed({ iss: "elsewhere" }), '"iss"'],
      [await signed({ exp: now() - 60 }), "expired"],
      [await signed({ exp: undefined }), '"exp"'],
      [await signed({ sub: "" }), '"sub"'],
      [await signed({}, await newSigningKey("one")), "signature"],
      ["a.b.c", "malformed"],
    ];
    for (const [jwt, cause] of cases) {
      expect((await logIn({ strategy: "jwt", jwt })).body.error).toEqual({
        code: "login_refused",
        message: expect.stringContaining(cause),
      });
    }
    expect((await logIn({ strategy: "jwt", jwt: await signed() })).status).toBe(200);
  });

  test("follows the provider's new key, to the same wallet", async () => {
    const { address } = (await logIn(await as("p2"))).body;
    oidc.setKeys([(await newSigningKey("two")).jwk, key.jwk]);
    const credential = await as("p2");
    await eventually(async () => (await logIn(credential)).body.address).toBe(address);
    expect((await logIn({ strategy: "jwt", jwt: await signed({ sub: "p2" }, key, null) })).body.address).toBe(
      address,
    );
  });

  test("the key is exported only to a new login of the same user, and the vault's routes never reach it", async () => {
    const [wallet, first] = [embedded(), await as("p3")];
    const address = await wallet.connect(first);
    await expect(wallet.exportKey(first)).rejects.toThrow("Log in again");
    await expect(
      wallet.exportKey({ strategy: "jwt", jwt: await signed({ sub: "p3", auth_time: now() - 900 }) }),
    ).rejects.toThrow("Log in again");
    await expect(wallet.exportKey(await as("p2"))).rejects.toThrow("someone else's");
    expect(privateKeyToAddress(await wallet.exportKey(await as("p3")))).toBe(address);
    expect((await admin(`GET /api/v1/audit?who=${address}`)).body.items[0]).toMatchObject({
      caller: "wallet",
      request: "POST /api/v1/wallet/export",
      refusal: null,
    });
    expect((await admin(`POST /api/v1/keys/${address}/sign-message`, { message: "a" })).status).toBe(404);
  });

  test("the same sub under another issuer is another user, and the change logs everyone out", async () => {
    const wallet = embedded();
    const address = await wallet.connect(await as("p1"));
    await setUp("elsewhere");
    await expect(wallet.wallet().account.signMessage({ message: "a" })).rejects.toThrow("login has ended");
    expect(await embedded().connect({ strategy: "jwt", jwt: await signed({ iss: "elsewhere" }) })).not.toBe(
      address,
    );
  });
});

describe("an auth endpoint", () => {
  /** It answers with the payload itself, if the request has its header. */
  async function setUp(
    handler = async (request: Request) =>
      new Response((await request.json()).payload, {
        status: request.headers.get("x-key") === "s3cret" ? 200 : 401,
      }),
  ) {
    const endpoint = { name: "Game", url: await serve(handler) };
    await admin("PATCH /api/v1/logins", { endpoint: { ...endpoint, headers: { "x-key": "s3cret" } } });
    return endpoint;
  }
  const as = (user: object) => ({ strategy: "auth_endpoint", payload: JSON.stringify(user) });

  test("gets its headers, which are never shown, and sets how long the login lasts", async () => {
    const endpoint = await setUp();
    expect((await admin("PATCH /api/v1/logins", { endpoint })).text).not.toContain("s3cret");
    const { address, expiresAt, email } = (await logIn(as({ userId: 1, email: "a@example.com" }))).body;
    expect([Math.round((Date.parse(expiresAt) / 1000 - now()) / 3600), email]).toEqual([
      7 * 24,
      "a@example.com",
    ]);

    const brief = (await logIn(as({ userId: "1", exp: now() + 4 }))).body;
    expect(brief.address).toBe(address);
    const me = () =>
      httpClient(shop.sandbox.url, { authorization: `Bearer ${brief.token}` })("GET /api/v1/wallet");
    expect((await me()).body).toEqual({ address });
    await eventually(async () => (await me()).status).toBe(401);
  });

  test("an answer with no user, or a wrong exp, logs nobody in", async () => {
    await setUp();
    for (const user of [
      {},
      { userId: "" },
      { userId: null },
      { userId: 2 ** 60 },
      { userId: "a", exp: 1 },
      { userId: "a", exp: Date.now() },
    ])
      expect((await logIn(as(user))).body.error.code).toBe("login_refused");
    await setUp(async () => Response.json({ userId: "a" }, { status: 403 }));
    expect((await logIn(as({}))).body.error.message).toContain("status 403");
  });

  test("trying it makes no wallet", async () => {
    await setUp();
    const { wallets } = (await admin("GET /api/v1/logins")).body;
    expect((await admin("POST /api/v1/logins/try", as({ userId: "new" }))).body.userId).toBe("new");
    expect((await admin("GET /api/v1/logins")).body.wallets).toBe(wallets);
  });

  test("its wallet sends and pays without gas, after each is confirmed in words", async () => {
    await setUp();
    const { url, contracts } = shop.sandbox;
    const asked: string[] = [];
    let agrees = true;
    const user = embedded({ confirm: ({ sentence }) => asked.push(sentence) > 0 && agrees });
    const address = await user.connect({ authResult: await user.authenticate(as({ userId: "payer" })) });
    const [wallet, to, countersign] = [user.wallet(), randomAddress(), createCountersign({ url })];
    await shop.give(address, "5");

    await countersign.relays.land(
      await countersign
        .contract(contracts.token, { wallet })
        .erc20.authorization.signTransfer({ to, amount: "1.5" }),
    );
    expect(
      (await wrapFetchWithPayment(fetch, wallet, { maxValue: parseEther("1") })(`${url}/api/paid/demo`))
        .status,
    ).toBe(200);
    expect(
      await recoverMessageAddress({
        message: "hi",
        signature: await wallet.account.signMessage({ message: "hi" }),
      }),
    ).toBe(address);
    expect(await shop.balance(address)).toBe(parseEther("3.25"));
    expect(asked).toEqual([
      expect.stringContaining(`Send 1.5 DEMO to ${to}.`),
      expect.stringContaining("Send 0.25 DEMO"),
      "Sign this message.",
    ]);

    agrees = false;
    await expect(
      wallet.account.signTransaction({
        to,
        value: parseEther("2"),
        gas: 21_000n,
        gasPrice: 10n ** 9n,
        nonce: 0,
      }),
    ).rejects.toThrow("rejected");
    expect(asked[3]).toBe(`Send 2 ETH to ${to}. Gas costs you up to 0.000021 ETH.`);
    agrees = true;
    await user.disconnect();
    await expect(wallet.account.signMessage({ message: "hi" })).rejects.toThrow("login has ended");
  });

  test("only a listed origin's pages may log in", async () => {
    await setUp();
    const origin = "https://play.example.com";
    expect((await logIn(as({ userId: "a" }), { origin })).body.error.code).toBe("wrong_origin");
    await admin("PATCH /api/v1/logins", { origins: [`${origin}/lobby`] });
    const { status, headers } = await logIn(as({ userId: "a" }), { origin });
    expect([
      status,
      headers.get("access-control-allow-origin"),
      headers.get("access-control-allow-credentials"),
    ]).toEqual([200, origin, null]);
    const preflight = await httpClient(shop.sandbox.url)("OPTIONS /api/v1/wallet/login", undefined, {
      origin,
    });
    expect(preflight.headers.get("access-control-allow-headers")).toContain("authorization");
  });
});
