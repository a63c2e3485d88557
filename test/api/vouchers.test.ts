import { maxUint48, parseEther, toHex, zeroAddress } from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { NATIVE_CURRENCY } from "../../lib/protocol/address.ts";
import { DAY, nowSeconds, toIso } from "../../lib/protocol/time.ts";
import { mintRequestFields, toMintRequest } from "../../lib/protocol/vouchers/mint-request.ts";
import {
  balanceOf,
  deployFixture,
  fundedWallet,
  randomAddress,
  type TestWallet,
  write,
} from "../support/chain.ts";
import { adminClient, type HttpClient } from "../support/http.ts";
import { deploySignedToken, redeem } from "../support/platform.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

let sandbox: Sandbox;
let admin: HttpClient;
let owner: TestWallet;
let server: `0x${string}`;
let token: Awaited<ReturnType<typeof deploySignedToken>>;
const to = randomAddress();

beforeAll(async () => {
  sandbox = await startSandbox();
  admin = adminClient(sandbox);
  owner = await fundedWallet(sandbox.rpc);
  server = (await admin("GET /api/v1/server")).body.voucherSigner;
  token = await deploySignedToken(owner, server);
});
afterAll(() => sandbox.stop());

const issue = (terms = {}, headers = {}) =>
  admin("POST /api/v1/vouchers", { contract: token.address, to, quantity: "1", ...terms }, headers);
const batch = (requests: unknown) =>
  admin("POST /api/v1/vouchers/batch", { contract: token.address, requests });
const verify = async (voucher: object, contract = token.address) =>
  (await admin("POST /api/v1/vouchers/verify", { contract, ...voucher })).body;
const stored = async (search: string) => (await admin(`GET /api/v1/vouchers?search=${search}`)).body.items;

describe("issue", () => {
  test("a voucher with no options is free, lasts ten years and mints", async () => {
    const to = randomAddress();
    const { status, body } = await issue({ to: to.toLowerCase(), quantity: "2.5" });
    expect(status).toBe(201);
    expect(body).toMatchObject({
      totalPrice: "0",
      payload: { to, price: "0", currency: NATIVE_CURRENCY, primarySaleRecipient: zeroAddress },
    });
    expect(Math.round((body.payload.validityEndTimestamp - nowSeconds()) / DAY)).toBe(3650);
    await redeem(owner, token.address, body);
    expect(await balanceOf(owner, token.address, to)).toBe(parseEther("2.5"));
  });

  test("prices are in the currency's decimals, and a total rounds up", async () => {
    const currencyAddress = (await deployFixture(owner, "TestERC20", ["USDC", 6])).address;
    const priced = async (terms: object) => (await issue({ currencyAddress, ...terms })).body;
    expect(await priced({ quantity: "3", price: "5" })).toMatchObject({
      totalPrice: "15",
      payload: { price: "15000000" },
    });
    expect((await priced({ quantity: "3", totalPrice: "5" })).payload.price).toBe("5000000");
    expect((await priced({ quantity: "0.000000000000000001", price: "1" })).payload.price).toBe("1");
    expect((await priced({ price: "0.0000001" })).error.message).toBe(
      "USDC has 6 decimals, but 0.0000001 has 7. Round it first.",
    );
  });

  test("a window is kept to the second, in any zone", async () => {
    const { body } = await issue({ mintStartTime: "2020-01-01T02:00:00+02:00", mintEndTime: "2100-01-01" });
    expect(body.payload).toMatchObject({
      validityStartTimestamp: "1577836800",
      validityEndTimestamp: "4102444800",
    });
  });

  test.each([
    [{ price: "1", totalPrice: "1" }, 400, "totalPrice: Give price or totalPrice, not both."],
    [{ quantity: "0" }, 400, "quantity: Must be more than zero."],
    [{ quantity: 1 }, 400, "Write amounts as decimal strings"],
    [{ to: zeroAddress }, 400, "The zero address cannot receive tokens."],
    [{ prize: "1" }, 400, "prize"],
    [{ quantity: "0.0000000000000000001" }, 422, "TEST has 18 decimals"],
    [{ quantity: "1000001" }, 422, "The signer's mint budget has"],
    [{ quantity: "100", price: "9".repeat(58) }, 422, "The total price is more than a contract can count."],
    [{ mintEndTime: "2020-01-01" }, 422, "The end, 2020-01-01T00:00:00Z, has passed."],
    [{ mintStartTime: "2101-01-01", mintEndTime: "2100-01-01" }, 422, "is before the start"],
    [{ chainId: 5 }, 422, "Chain 5 is not configured here. Use one of: 31337, 31338."],
    [{ contract: to }, 422, "holds no contract on Sandbox"],
    [{ currencyAddress: to }, 422, "holds no contract on Sandbox"],
  ])("refuses %j", async (terms, status, message) => {
    expect(await issue(terms)).toMatchObject({
      status,
      body: { error: { message: expect.stringContaining(message) } },
    });
  });

  test("refuses what the token would refuse", async () => {
    const refusal = async ({ address }: { address: string }) =>
      (await issue({ contract: address, quantity: "11" })).body.error.code;
    const lapsed = { signer: { address: server, budget: "100", expiry: 1 } };
    expect(await refusal(await deploySignedToken(owner, to))).toBe("signer_not_allowed");
    expect(await refusal(await deploySignedToken(owner, server, lapsed))).toBe("signer_not_allowed");
    expect(await refusal(await deploySignedToken(owner, server, { cap: 10n }))).toBe("supply_cap_exceeded");
    expect(await refusal(await deployFixture(owner, "TestERC20", ["T", 18]))).toBe("unsupported_contract");
  });
});

describe("batch", () => {
  test("10,000 come back in order, each with its own uid", async () => {
    const quantities = Array.from({ length: 10_000 }, (_, index) => index + 1);
    const { body } = await batch(
      quantities.map((units) => ({ to, quantity: `0.${String(units).padStart(18, "0")}` })),
    );
    const payloads: { quantity: string; uid: string }[] = body.vouchers.map(
      ({ payload }: { payload: object }) => payload,
    );
    expect(payloads.map(({ quantity }) => Number(quantity))).toEqual(quantities);
    expect(new Set(payloads.map(({ uid }) => uid)).size).toBe(10_000);
    expect(await verify(body.vouchers.at(-1))).toEqual({ valid: true });
    const csv = await admin(`GET /api/v1/vouchers/export?search=${to}`);
    expect(
      csv.text.split("\r\n").filter((line) => /^0x\w+,0\.0{13}/.test(line)).length,
    ).toBeGreaterThanOrEqual(10_000);
  });

  test("10,001 are refused", async () => {
    expect(await batch(Array(10_001).fill({}))).toMatchObject({
      status: 413,
      body: { error: { message: "requests: Has 10,001 vouchers, but the limit is 10,000. Split it." } },
    });
  });

  test.each([
    [{ quantity: "x" }, "requests[1].quantity: "],
    [{ quantity: "0.0000000000000000001" }, "requests[1]: TEST has 18 decimals"],
    [{ chainId: 5 }, "requests[1]: It names another contract or chain"],
    [{ quantity: "999999" }, "mint budget"],
  ])("one request with %j stores none", async (bad, message) => {
    const good = { to: randomAddress(), quantity: "2" };
    expect((await batch([good, { ...good, ...bad }])).body.error.message).toContain(message);
    expect(await stored(good.to)).toEqual([]);
  });
});

describe("verify", () => {
  const refused = (reason: string) => ({ valid: false, reason: expect.stringContaining(reason) });

  test("tells used, cancelled, early and changed vouchers apart", async () => {
    const plain = { to, quantity: "1" };
    const [used, cancelled, good, early] = (
      await batch([plain, plain, plain, { ...plain, mintStartTime: "2100-01-01" }])
    ).body.vouchers;
    await redeem(owner, token.address, used);
    await write(owner, token, "cancelVoucher", cancelled.payload.uid);

    expect(await verify(good)).toEqual({ valid: true });
    expect(await verify(used)).toEqual(refused("already used"));
    expect(await verify(cancelled)).toEqual(refused("cancelled"));
    expect(await verify(early)).toEqual(refused("It starts at 2100-01-01T00:00:00Z."));
    expect(await verify({ ...good, payload: { ...good.payload, quantity: "2" } })).toEqual(
      refused("was changed"),
    );
    expect(await verify({ ...good, signature: "0x" })).toEqual(refused("The signature is not"));
    expect(await verify(good, sandbox.contracts.token)).toEqual(refused("The signature is not"));
  });

  test("names a budget that has since run out", async () => {
    const small = await deploySignedToken(owner, server);
    const { body } = await issue({ contract: small.address, quantity: "5" });
    await write(owner, small, "setSigner", server, parseEther("4"), maxUint48);
    expect(await verify(body, small.address)).toEqual(refused("has 4 TEST left, which is less than 5 TEST"));
  });

  test.each([
    ["price", "Test Token"],
    ["pricePerToken", "SignatureMintERC20"],
  ])("judges the owner's own voucher with %s", async (priceField, name) => {
    async function signed(end: number) {
      const { price, ...rest } = {
        ...(await issue({ price: "1" })).body.payload,
        validityEndTimestamp: String(end),
      };
      const payload = { ...rest, [priceField]: price, uid: toHex(end, { size: 32 }) };
      const signature = await owner.signTypedData({
        domain: { name, version: "1", chainId: 31337, verifyingContract: token.address },
        types: {
          MintRequest: mintRequestFields.map((f) => (f.name === "price" ? { ...f, name: priceField } : f)),
        },
        primaryType: "MintRequest",
        message: { ...toMintRequest(payload), [priceField]: BigInt(price) },
      });
      return { payload, signature };
    }
    const past = nowSeconds() - 60;
    expect(await verify(await signed(nowSeconds() + DAY))).toEqual({ valid: true });
    expect(await verify(await signed(past))).toEqual(refused(`expired at ${toIso(past)}`));
  });
});

describe("Idempotency-Key", () => {
  test("racing copies and a later one get one reply and store one voucher", async () => {
    const to = randomAddress();
    const send = () => issue({ to }, { "idempotency-key": "race" });
    const replies = [...(await Promise.all(Array.from({ length: 10 }, send))), await send()];
    expect(new Set(replies.map(({ status, text }) => `${status} ${text}`)).size).toBe(1);
    expect(await stored(to)).toMatchObject([replies[0].body]);
  });

  test("another body gets 409, even in a race", async () => {
    const to = randomAddress();
    const replies = await Promise.all(
      ["1", "2"].map((quantity) => issue({ to, quantity }, { "idempotency-key": "two" })),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([201, 409]);
    expect(await stored(to)).toHaveLength(1);
  });

  test("a refused request does not use its key up", async () => {
    expect((await issue({ chainId: 5 }, { "idempotency-key": "again" })).status).toBe(422);
    expect((await issue({}, { "idempotency-key": "again" })).status).toBe(201);
  });
});
