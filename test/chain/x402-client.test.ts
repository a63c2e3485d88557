import { authorizationTypes } from "@x402/evm";
import { createWalletClient, custom, verifyTypedData } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { wrapFetchWithPayment } from "../../lib/sdk/index.ts";
import { deployToken, fundedWallet, randomAddress, type TestWallet, walletOn } from "../support/chain.ts";
import { serve } from "../support/serve.ts";
import { signingAs, unusualForms } from "../support/signature-forms.ts";
import { decode, encode } from "../support/x402.ts";

const KEY = `0x${"42".repeat(32)}` as const;
const payTo = randomAddress();
let anvils: Awaited<ReturnType<typeof startAnvil>>[];
let wallets: TestWallet[];
let options: { network: string; asset: `0x${string}` }[];

beforeAll(async () => {
  const ids = [31337, 84532];
  anvils = await Promise.all(ids.map((id) => startAnvil({ port: 0, id })));
  wallets = await Promise.all(anvils.map(({ rpc }) => fundedWallet(rpc, KEY)));
  options = await Promise.all(
    wallets.map(async (wallet, index) => ({
      scheme: "exact",
      network: `eip155:${ids[index]}`,
      amount: "100",
      asset: (await deployToken(wallet, { name: "Jetón 円", initialSupply: 1000n })).address,
      payTo,
      maxTimeoutSeconds: 60,
      extra: { name: "Jetón 円", version: "1" },
    })),
  );
});
afterAll(() => Promise.all(anvils.map((anvil) => anvil.stop())));

const v2 = (...accepts: object[]) =>
  encode({ x402Version: 2, resource: { url: "http://127.0.0.1/é" }, accepts });
const v1 = (option: object) => ({
  x402Version: 1,
  accepts: [{ ...option, amount: undefined, maxAmountRequired: "70" }],
});

/** A server that asks with this header and body, and answers payments with `statuses` and then with 200. */
async function seller(header?: string, body: unknown = {}, statuses: number[] = []) {
  const paid = [];
  const url = await serve(async (request) => {
    const name = ["payment-signature", "x-payment"].find((candidate) => request.headers.has(candidate));
    if (name)
      paid.push({
        name,
        body: await request.text(),
        key: request.headers.get("x-key"),
        ...decode(request.headers.get(name)),
      });
    return Response.json(body, {
      status: name ? (statuses.shift() ?? 200) : 402,
      headers: header ? { "payment-required": header } : {},
    });
  });
  return { url, paid };
}

const buy = (url: string, limits: object = {}, wallet: unknown = wallets[0]) =>
  wrapFetchWithPayment(fetch, wallet, { maxValue: 100n, ...limits })(url);

test.each(Object.entries(unusualForms))(
  "a wallet that signs with %s pays in the usual form",
  async (_, toForm) => {
    const { url, paid } = await seller(v2(options[0]));
    await buy(url, {}, signingAs(wallets[0], toForm));
    expect(paid[0].payload.signature).toMatch(/^0x.{128}1[bc]$/);
  },
);

test("the header's terms win over the body's, and its text is UTF-8", async () => {
  const { url, paid } = await seller(v2(options[0]), v1(options[0]));
  await buy(url);
  expect(paid).toMatchObject([
    {
      name: "payment-signature",
      x402Version: 2,
      accepted: options[0],
      resource: { url: "http://127.0.0.1/é" },
    },
  ]);
  const { authorization: message, signature } = paid[0].payload;
  const domain = { name: "Jetón 円", version: "1", chainId: 31337, verifyingContract: options[0].asset };
  const primaryType = "TransferWithAuthorization";
  expect(message).toMatchObject({ to: payTo, value: "100" });
  expect(
    await verifyTypedData({
      address: message.from,
      domain,
      types: authorizationTypes,
      primaryType,
      message,
      signature,
    }),
  ).toBe(true);
});

test.each([undefined, "%%%", btoa("{"), encode({ x402Version: 2, accepts: "none" })])(
  "with the header %s it pays by the body",
  async (header) => {
    const { url, paid } = await seller(header, v1(options[0]));
    await buy(url);
    expect(paid).toMatchObject([
      { name: "x-payment", x402Version: 1, scheme: "exact", payload: { authorization: { value: "70" } } },
    ]);
  },
);

test("it says when neither has usable accepts", async () => {
  const { url } = await seller(v2({ ...options[0], scheme: "upto" }), {
    x402Version: 1,
    accepts: [],
    error: "Sold out",
  });
  await expect(buy(url)).rejects.toThrow(
    /neither its payment-required header nor its body has usable "accepts".*Sold out/,
  );
});

test("it passes over what is too dear, unknown or on another chain", async () => {
  const [near, far] = options;
  const cheap = { ...near, amount: "5" };
  const { url, paid } = await seller(
    v2(far, { ...near, network: "solana:x" }, { ...near, amount: "101" }, { ...near, asset: payTo }, cheap),
  );
  await buy(url);
  expect(paid).toMatchObject([{ accepted: cheap }]);
});

test("it signs nothing over maxValue, outside its assets or past the balance", async () => {
  const { url, paid } = await seller(v2(options[0]));
  await expect(buy(url, { maxValue: 99n })).rejects.toThrow(
    "costs 100 base units, which is over the maxValue of 99",
  );
  await expect(buy(url, { assets: [payTo] })).rejects.toThrow("not among the allowed assets");
  await expect(buy(url, {}, walletOn(anvils[0].rpc))).rejects.toThrow(
    "the wallet has 0 base units, and needs 100",
  );
  expect(() => buy(url, { maxValue: undefined })).toThrow("Give maxValue");
  expect(paid).toEqual([]);
});

test("it switches a wallet's chain, or takes the wallet that is on it", async () => {
  const { url, paid } = await seller(undefined, v1({ ...options[1], network: "base-sepolia" }));
  await expect(buy(url)).rejects.toThrow("did not switch");
  await buy(url, {}, wallets);

  let current = wallets[0];
  const request = async (call) => {
    if (call.method !== "wallet_switchEthereumChain") return current.request(call);
    current = wallets[Number(call.params[0].chainId) === 84532 ? 1 : 0];
  };
  await buy(url, {}, createWalletClient({ account: current.account, transport: custom({ request }) }));
  expect(current).toBe(wallets[1]);
  expect(paid).toMatchObject([{ network: "base-sepolia" }, { network: "base-sepolia" }]);
});

test("the retry has the original headers and body, even a stream", async () => {
  const { url, paid } = await seller(v2(options[0]));
  const init = {
    method: "POST",
    headers: { "x-key": "k" },
    body: new Blob(["añb"]).stream(),
    duplex: "half",
  };
  await wrapFetchWithPayment(fetch, wallets[0], { maxValue: 100n })(new Request(url, init));
  expect(paid).toMatchObject([{ body: "añb", key: "k" }]);
});

test("it keeps a signature that got no verdict, and drops it on a second 402", async () => {
  const { url, paid } = await seller(v2(options[0]), {}, [503, 402]);
  const again = wrapFetchWithPayment(fetch, wallets[0], { maxValue: 100n });
  expect([(await again(url)).status, (await again(url)).status, (await again(url)).status]).toEqual([
    503, 402, 200,
  ]);
  const [first, second, third] = paid.map(({ payload }) => payload.signature);
  expect(paid).toHaveLength(3);
  expect(second).toBe(first);
  expect(third).not.toBe(first);
});
