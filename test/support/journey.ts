import { type Address, erc20Abi, getAddress, maxUint48, parseEther, toHex, zeroAddress } from "viem";
import { readContract } from "viem/actions";
import { expect, vi } from "vitest";
import {
  createCountersign,
  custodyAbi,
  planGateway,
  readerOf,
  sendCall,
  tokenAbi,
  wrapFetchWithPayment,
} from "../../lib/sdk/index.ts";
import { deployTokenCall } from "../../lib/sdk/tokens/deploy-token.ts";
import { contractCall } from "../../lib/sdk/transactions/send-call.ts";
import { balanceOf, randomAddress, type TestWallet, walletOn } from "./chain.ts";
import { signIn } from "./http.ts";
import type { LiveChain, LiveInstall } from "./live-install.ts";
import { mintRelay } from "./relays.ts";

const STEP_MS = 240_000;
const AIRDROP_ROWS = 300;

/** Uses `vi.waitFor`, because `expect.poll` does not work in concurrent tests. */
const untilMatches = (read: () => Promise<object>, expected: object) =>
  vi.waitFor(async () => expect(await read()).toMatchObject(expected), { timeout: STEP_MS, interval: 1_000 });

/** Deploys a token and adds it at once, with no `fromBlock`, as the token page does. */
export async function deployAndAddToken({ admin }: LiveInstall, { chainId, operator }: LiveChain) {
  const { voucherSigner } = await admin.request("GET /api/v1/server");
  const signer = { address: voucherSigner, budget: "1000000", expiry: Number(maxUint48) };
  const terms = {
    name: "Journey",
    symbol: "GO",
    owner: operator.account.address,
    initialSupply: 1000n,
    signer,
  };
  const address = getAddress((await sendCall(operator, deployTokenCall(terms))).contractAddress ?? "");
  await admin.request("POST /api/v1/tokens", { body: { chainId, address } });
  return address;
}

/** Uploads a list, and has a wallet on it claim 5 with no gas. Gives that wallet. */
export async function claimFromList({ url, admin }: LiveInstall, chain: LiveChain, contract: Address) {
  const { chainId, proxy, direct } = chain;
  const holder = walletOn(proxy.url);
  const body = new TextEncoder().encode(
    `address,amount\n${holder.account.address},5\n${randomAddress()},7\n`,
  );
  const { rows } = await admin.request("POST /api/v1/recipients/parse", { body });
  const rule = {
    kind: "list",
    recipients: rows.map(({ address, amount }) => ({ address, amount })),
  } as const;
  const { id } = await admin.request("POST /api/v1/campaigns", {
    body: { name: "Journey", chainId, contract, rule, sponsored: true },
  });

  const { client } = await signIn(url, holder.account, chainId);
  const claimed = await client(`POST /api/v1/campaigns/${id}/claim`, {});
  expect(claimed.status, claimed.text).toBe(201);
  const relay = { ...mintRelay(contract, claimed.body), chainId };
  await createCountersign({ url }).relays.land(relay, { signal: AbortSignal.timeout(STEP_MS) });
  expect(await balanceOf(direct, contract, holder.account.address)).toBe(parseEther("5"));
  expect(await admin.request("GET /api/v1/campaigns/:id", { params: { id } })).toMatchObject({
    claimed: "5",
  });
  return holder;
}

/** Airdrops to so many wallets that a single batch would exceed a node's caps on gas, fee and size. */
export async function airdrop({ admin }: LiveInstall, { chainId, direct }: LiveChain, contract: Address) {
  const recipients = Array.from({ length: AIRDROP_ROWS }, (_, row) => ({
    address: getAddress(toHex(0x10000 + row, { size: 20 })),
  }));
  const supply = () => direct.readContract({ abi: erc20Abi, address: contract, functionName: "totalSupply" });
  const before = await supply();
  const { id } = await admin.request("POST /api/v1/airdrops", {
    body: { name: "Journey", chainId, contract, recipients, quantity: "1" },
  });
  const progress = () => admin.request("GET /api/v1/airdrops/:id", { params: { id } });
  await untilMatches(progress, { status: "finished", reason: null });
  expect(await progress()).toMatchObject({ confirmed: AIRDROP_ROWS, failed: 0 });
  expect((await supply()) - before).toBe(parseEther(`${AIRDROP_ROWS}`));
}

export async function payForContent(
  { admin }: LiveInstall,
  { chainId, direct }: LiveChain,
  asset: Address,
  payer: TestWallet,
) {
  const payTo = randomAddress();
  const paywall = await admin.request("POST /api/v1/paywalls", {
    body: {
      slug: `tides-${chainId}`,
      title: "Tides",
      text: "High at 06:40",
      chainId,
      asset,
      price: "2",
      payTo,
    },
  });
  const response = await wrapFetchWithPayment(fetch, payer, { maxValue: parseEther("2") })(paywall.url);
  expect([response.status, await response.text()]).toEqual([200, "High at 06:40"]);
  expect(await balanceOf(direct, asset, payTo)).toBe(parseEther("2"));
}

/** Deploys one side of the bridge, and gives it coins and 500 of the token. */
export async function openBridgeSide(
  { admin }: LiveInstall,
  { chainId, operator }: LiveChain,
  token: Address,
) {
  const { signer } = await admin.request("GET /api/v1/bridge");
  const { gateway, custody, calls } = await planGateway(readerOf(operator), {
    signer,
    admin: operator.account.address,
  });
  for (const call of [
    ...calls,
    contractCall({ to: custody }, { abi: custodyAbi, functionName: "whitelist", args: [token] }),
    contractCall(
      { to: token },
      { abi: tokenAbi, functionName: "transfer", args: [custody, parseEther("500")] },
    ),
    { to: signer, data: "0x", value: parseEther("10"), abi: [] } as const,
  ])
    await sendCall(operator, call);
  return { chainId, gateway };
}

/** Sends coins and tokens to a new wallet on the other chain. The tokens take an approval first. */
export async function crossBridge(
  { admin }: LiveInstall,
  from: LiveChain,
  to: LiveChain,
  [sent, received]: Address[],
) {
  const bridge = admin.bridge({ wallet: from.operator });
  const receiver = randomAddress();
  const hashes = [
    await bridge.send({ to: receiver, asset: zeroAddress, amount: "0.5" }),
    await bridge.send({ to: receiver, asset: sent, amount: "25" }),
  ];
  for (const transaction of hashes) {
    const read = async () =>
      (await admin.request("GET /api/v1/bridge/messages", { query: { transaction } })).items;
    await untilMatches(read, [{ status: "delivered", note: null, failure: null }]);
  }
  expect(await to.direct.getBalance({ address: receiver })).toBe(parseEther("0.5"));
  expect(await balanceOf(to.direct, received, receiver)).toBe(parseEther("25"));
}

/** The holders table has every wallet that the chain has, and no relay failed or still waits. */
export async function expectDatabaseToMatchChain(
  { admin }: LiveInstall,
  { chainId, direct, firstBlock }: LiveChain,
  address: Address,
) {
  const token = { abi: erc20Abi, address } as const;
  const fromBlock = BigInt(firstBlock);
  const transfers = await direct.getContractEvents({ ...token, eventName: "Transfer", fromBlock });
  const wallets = [...new Set(transfers.map(({ args }) => args.to as Address))];
  const [params, query] = [{ address }, { chainId }];
  await untilMatches(() => admin.request("GET /api/v1/tokens/:address", { params, query }), {
    holderCount: wallets.length,
    indexing: false,
  });
  for (const holder of (await admin.request("GET /api/v1/tokens/:address/holders", { params, query }))
    .items) {
    const balance = await readContract(direct, {
      ...token,
      functionName: "balanceOf",
      args: [holder.address],
    });
    expect(parseEther(holder.balance)).toBe(balance);
  }
  expect(await admin.request("GET /api/v1/relayer", { query })).toMatchObject({
    pause: null,
    counts: { queued: 0, submitted: 0, failed: 0 },
  });
}
