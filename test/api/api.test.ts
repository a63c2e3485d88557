import { readdirSync, readFileSync } from "node:fs";
import { privateKeyToAccount } from "viem/accounts";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { api } from "../../lib/protocol/api/index.ts";
import { balanceOf, deployToken, fundedWallet, randomAddress } from "../support/chain.ts";
import { adminClient, type HttpClient, httpClient, signIn } from "../support/http.ts";
import { redeem } from "../support/platform.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

let sandbox: Sandbox;
let admin: HttpClient;
let stranger: HttpClient;
let holder: HttpClient;
let operator: HttpClient;
let reader: HttpClient;

beforeAll(async () => {
  sandbox = await startSandbox();
  [admin, stranger] = [adminClient(sandbox), httpClient(sandbox.url)];
  holder = (await signIn(sandbox.url, privateKeyToAccount(sandbox.wallets.holder.privateKey))).client;
  operator = (await signIn(sandbox.url, privateKeyToAccount(sandbox.wallets.operator.privateKey))).client;
  const { accessToken } = (await admin("POST /api/v1/access-tokens", { policies: [{ type: "eoa:read" }] }))
    .body;
  reader = httpClient(sandbox.url, { authorization: `Bearer ${accessToken}` });
});
afterAll(() => sandbox.stop());

const routes = Object.keys(api).sort();
/** The other tests need the demo token, so the route that stops following one is given another contract. */
const addressFor = (route: string) =>
  route === "DELETE /api/v1/tokens/:address" ? sandbox.contracts.counter : sandbox.contracts.token;
const filled = (route: string) =>
  route.replace(":id", "demo").replace(":address", addressFor(route)).replace(":chainId", "31337");

describe("access", () => {
  // Spelled out, so that a route cannot be opened by changing the API table alone.
  const open =
    /health|openapi|v1\/server|nonce|rpc|vouchers\/verify|supported|paid|POST \S+wallet\/login|POST \S+relays|GET \S+(\/tokens|totem|contracts|bridge|mods|\/drops|files|randomness|(vouchers|campaigns|relays)\/:id$)/;
  const forWallets = /claim$/;
  const forEmbedded = /v1\/wallet/;
  const forUsers = /faucet|PUT \S+(contracts|subscriptions)|POST \S+\/tokens$/;

  test.each(routes)("%s", async (route) => {
    const outcome = async (client: HttpClient, headers = {}) => {
      const { status, body } = await client(filled(route), undefined, headers);
      expect(status).toBeLessThan(500);
      return [401, 403].includes(status) ? body.error.code : "in";
    };
    const isOpen = open.test(route);
    expect({
      stranger: await outcome(stranger),
      holder: await outcome(holder),
      operator: await outcome(operator),
      admin: await outcome(admin),
      wrongScope: await outcome(reader),
      wrongBearer: await outcome(operator, { authorization: "Bearer wrong" }),
      foreignOrigin: await outcome(operator, { origin: "https://example.com" }),
    }).toEqual({
      stranger: isOpen ? "in" : "unauthorized",
      holder: isOpen || forWallets.test(route) || forUsers.test(route) ? "in" : "forbidden",
      operator: isOpen || !forEmbedded.test(route) ? "in" : "forbidden",
      admin: !isOpen && (forWallets.test(route) || forEmbedded.test(route)) ? "forbidden" : "in",
      wrongScope:
        { "GET /api/v1/keys": "in" }[route] ??
        (isOpen && !/POST \S+relays(\/batch)?$/.test(route) ? "in" : "policy_denied"),
      wrongBearer: "unauthorized",
      foreignOrigin: !forEmbedded.test(route) && (isOpen || route.startsWith("GET")) ? "in" : "wrong_origin",
    });
  });

  test("the RPC route passes reads and no cheat codes", async () => {
    const { body } = await stranger("POST /api/rpc/31337", [
      { method: "eth_chainId" },
      { method: "anvil_mine" },
    ]);
    expect(body).toMatchObject([{ result: "0x7a69" }, { error: { code: -32601 } }]);
  });

  test("a wallet imports a token that it owns, and no other", async () => {
    const own = await deployToken(await fundedWallet(sandbox.rpc, sandbox.wallets.holder.privateKey));
    expect((await holder("POST /api/v1/tokens", { address: own.address })).status).toBe(201);
    expect((await holder("POST /api/v1/tokens", { address: sandbox.contracts.token })).status).toBe(403);
    expect((await holder("GET /api/v1/tokens")).text).toContain(own.address);
    expect((await stranger("GET /api/v1/tokens")).text).not.toContain(own.address);
  });

  test("twenty claims at once give one voucher, for the signed-in wallet and no other", async () => {
    const wallet = await fundedWallet(sandbox.rpc);
    const { client } = await signIn(sandbox.url, wallet.account);
    const claim = () => client("POST /api/v1/campaigns/demo/claim", {});
    for (const body of [{ to: randomAddress() }, { quantiy: "1" }])
      expect((await client("POST /api/v1/campaigns/demo/claim", body)).status).toBe(400);
    const replies = await Promise.all(Array.from({ length: 20 }, claim));
    expect(new Set(replies.map(({ text }) => text)).size).toBe(1);
    await redeem(wallet, sandbox.contracts.token, replies[0].body);
    expect(await balanceOf(wallet, sandbox.contracts.token, wallet.account.address)).toBe(10n ** 20n);
    await expect
      .poll(async () => (await claim()).body.error?.message, { timeout: 30_000 })
      .toBe("This wallet has claimed its 100 DEMO.");
  });
});

describe("one table", () => {
  test("the route files serve exactly its routes, each at its own path", () => {
    const apart = ["api/auth/[...nextauth]/route.ts", "api/[...unknown]/route.ts"];
    const files = readdirSync("app", { recursive: true, encoding: "utf8" }).filter(
      (file) => /route\.\w+$/.test(file) && !apart.includes(file),
    );
    const served = files.flatMap((file) => {
      const path = `/${file.replace("/route.ts", "").replace(/\[(\w+)\]/g, ":$1")}`;
      // Anything else that a file exports has no name here, and so fails the comparison.
      const exported = readFileSync(`app/${file}`, "utf8").matchAll(
        /^export (?:const (\w+) = route\(\s*"(.+?)")?/gm,
      );
      return [...exported].map(([, method, name]) => [`${method} ${path}`, name]);
    });
    expect(served.sort()).toEqual(routes.map((route) => [route, route]).sort());
  });

  test("the OpenAPI document describes exactly its routes, down to a list's items", async () => {
    const { paths } = (await stranger("GET /api/v1/openapi.json")).body;
    const described = Object.keys(paths).flatMap((path) =>
      Object.keys(paths[path]).map((method) => `${method.toUpperCase()} ${path.replace(/{(\w+)}/g, ":$1")}`),
    );
    expect(described.sort()).toEqual(routes);
    const { schema } = paths["/api/v1/vouchers/batch"].post.requestBody.content["application/json"];
    expect(schema.properties.requests).toMatchObject({
      type: "array",
      maxItems: 10_000,
      items: { required: ["to", "quantity"] },
    });
  });
});

describe("malformed input never gives 500", () => {
  const deep = "[".repeat(100_000) + "]".repeat(100_000);
  const odd = [
    null,
    -1,
    1e308,
    "\0",
    "\ud800",
    "9".repeat(150),
    "0000-01-01",
    "9999-12-31T23:59:59-23:59",
    "2030-02-30",
    [null],
    {},
  ];

  async function expectHandled(reply: ReturnType<HttpClient>, what: unknown) {
    const { status, text } = await reply;
    expect.soft(status, `${JSON.stringify(what).slice(0, 300)} gave ${text.slice(0, 200)}`).toBeLessThan(500);
  }

  test.each(routes)("%s", async (route) => {
    const path = filled(route).split(" ")[1];
    for (const body of route.startsWith("GET") ? [] : ["{", "null", "\0", deep, '{"__proto__":[{}]}']) {
      for (const client of [stranger, holder, reader, operator])
        await expectHandled(client(filled(route), body), body);
    }
    for (const value of ["%00", "%ff", "%ef%bf%bd", "1e400", "-1", "9007199254740991"]) {
      const names = Object.keys(api[route].query?.shape ?? {});
      for (const name of names)
        await expectHandled(operator(`${filled(route)}?${name}=${value}`), [name, value]);
      for (const client of route.includes(":") ? [stranger, holder, reader, operator] : [])
        await expectHandled(client(route.replace(/:\w+/, value)), value);
    }
    const unserved = `DELETE ${route.split(" ")[1]}` in api ? "PUT" : "DELETE";
    expect((await operator(`${unserved} ${path}`)).status).toBe(405);
  });

  test("in any one field of a good request", async () => {
    const [contract, to] = [sandbox.contracts.token, randomAddress()];
    const terms = { contract, to, quantity: "1" };
    const { payload, signature } = (await admin("POST /api/v1/vouchers", terms)).body;
    const campaign = { name: "A", contract, quota: "1", budget: "1", rule: { kind: "anyone" } };
    const cases: [string, string[], (change: object) => object][] = [
      [
        "vouchers",
        ["chainId", "quantity", "price", "mintStartTime", "mintEndTime"],
        (change) => ({ ...terms, ...change }),
      ],
      ["vouchers/batch", ["requests"], (change) => ({ contract, ...change })],
      [
        "vouchers/verify",
        Object.keys(payload),
        (change) => ({ contract, signature, payload: { ...payload, ...change } }),
      ],
      [
        "campaigns",
        ["name", "rule", "budget", "price", "startsAt", "endsAt"],
        (change) => ({ ...campaign, ...change }),
      ],
      [
        "campaigns",
        ["tokenId", "minimum"],
        (change) => ({ ...campaign, rule: { kind: "holders", token: contract, ...change } }),
      ],
      ["campaigns/demo/claim", ["quantity"], (change) => change],
      ["tokens", ["fromBlock"], (change) => ({ address: contract, ...change })],
    ];
    for (const [path, names, build] of cases) {
      for (const body of names.flatMap((name) => odd.map((value) => build({ [name]: value })))) {
        await expectHandled(operator(`POST /api/v1/${path}`, body), body);
      }
    }
  });

  test("in a sign-in request or a cookie", async () => {
    expect((await stranger("POST /api/auth/callback/credentials", "{")).status).toBe(400);
    expect((await stranger("GET /api/auth/session?callbackUrl=%00")).status).toBe(400);
    for (const cookie of ["next-auth.session-token=%ff", "next-auth.callback-url=nonsense"]) {
      expect((await stranger("GET /api/v1/vouchers", undefined, { cookie })).status).toBe(401);
    }
  });

  test("in a body past the limit, or at an unknown route", async () => {
    expect((await admin("POST /api/v1/vouchers", " ".repeat(2 ** 20 + 1))).status).toBe(413);
    expect((await admin("POST /api/v1/vouchers", deep)).body.error.message).toContain("64 levels");
    expect((await admin("POST /api/v1/vouchers", { to: `\\"${"[".repeat(99)}` })).text).not.toContain(
      "levels",
    );
    expect((await stranger("GET /api/v2/nothing")).body.error.code).toBe("not_found");
  });
});

describe("lists", () => {
  const address = randomAddress();
  const parse = (file: string, query = "", headers = {}) =>
    admin(`POST /api/v1/recipients/parse${query}`, file, headers);

  test.each([
    "text/csv",
    "application/json",
    "application/x-www-form-urlencoded",
    "multipart/form-data",
    "x",
  ])("a file is read when sent as %s", async (type) => {
    const { body } = await parse(`address,amount\n${address.toLowerCase()},1.50`, "", {
      "content-type": type,
    });
    expect(body).toEqual({ rows: [{ line: 2, address, amount: "1.5" }], warnings: [] });
  });

  test.each([
    ["decimalMark=comma", `${address};1,500`, "1.5"],
    ["duplicates=sum", `${address},1\n${address},2`, "3"],
    ["skipInvalid=true", `${address},1\n0x12,2`, "1"],
    ["amountColumn=bonus", `address,amount,bonus\n${address},1,2`, "2"],
  ])("%s decides how a file is read", async (option, file, amount) => {
    expect((await parse(file, `?${option}`)).body.rows).toMatchObject([{ address, amount }]);
  });

  test("a problem is named with its line", async () => {
    expect(await parse(`address,amount\n${address},0.123`, "?decimals=2")).toMatchObject({
      status: 422,
      body: { error: { details: [{ line: 2 }] } },
    });
  });
});
