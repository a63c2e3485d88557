import { type Address, createWalletClient, custom, erc20Abi, parseEther } from "viem";
import { describe, expect, test } from "vitest";
import { CREATE2_DEPLOYER } from "../../lib/protocol/chain/create2.ts";
import {
  createCountersign,
  deployCounterCall,
  deployDropCall,
  deployModularTokenCall,
  deployTokenCall,
  deployWrapperCall,
  gatewayAbi,
  planGateway,
  readerOf,
  sendCall,
  sendCalls,
  tokenAbi,
  waitForCall,
} from "../../lib/sdk/index.ts";
import { planTotems } from "../../lib/sdk/totems/deploy-totems.ts";
import { contractCall, type Wallet } from "../../lib/sdk/transactions/send-call.ts";
import { startChain } from "../support/bare-chain.ts";
import { balanceOf, deployToken, fundedWallet, randomAddress } from "../support/chain.ts";
import { SAFE_KINDS, startSafe, type TestSafe } from "../support/safe/wallet.ts";
import { compile } from "../support/solc.ts";

/** Ethereum's limit on the gas of one transaction (EIP-7825). */
const TRANSACTION_GAS_CAP = 2n ** 24n;

const newSafe = async (options = {}) => startSafe(await startChain(), options);
const newToken = (owner: Address) => deployTokenCall({ name: "T", symbol: "T", owner, initialSupply: 100n });
const ownerOf = ({ chain }: TestSafe, address) =>
  chain.readContract({ abi: tokenAbi, address, functionName: "owner" });
const transfer = (token: Address, to: Address, amount: string) =>
  contractCall({ to: token }, { abi: erc20Abi, functionName: "transfer", args: [to, parseEther(amount)] });
const wrapperOf = (address: Address, wallet: Wallet, timeout?: number) =>
  createCountersign({ url: "" }).contract(address, { wallet, timeout }).erc20.wrapper;
const errorOf = (sending: Promise<unknown>) =>
  sending.then(
    () => expect.unreachable(),
    (error) => error,
  );

/** A token of which `holder` has 100, and its wrapper. */
async function tokenAndWrapper(deployer: TestSafe["chain"], holder: Address) {
  const { address: token } = await deployToken(deployer, { owner: holder, initialSupply: 100n });
  const deployed = await sendCall(deployer, deployWrapperCall({ underlying: token, name: "W", symbol: "W" }));
  return { token, wrapper: deployed.contractAddress as Address };
}

describe.each(SAFE_KINDS)("a Safe with threshold $threshold (EIP-5792: $hasEip5792)", (kind) => {
  test("deploys a token that it owns, mints, and approves and wraps", async () => {
    const safe = await newSafe(kind);
    const { wallet, address, chain } = safe;
    const onSent = () => void (kind.threshold > 1 && safe.execute());

    const receipt = await sendCall(wallet, newToken(address), { onSent });
    const token = receipt.contractAddress as Address;
    expect(await ownerOf(safe, token)).toBe(address);
    expect(receipt.transactionHash).toBe(safe.proposals[0].txHash);

    const mint = contractCall(
      { to: token },
      { abi: tokenAbi, functionName: "mint", args: [address, parseEther("5")] },
    );
    await sendCall(wallet, mint, { onSent });
    expect(await balanceOf(chain, token, address)).toBe(parseEther("105"));

    const terms = { underlying: token, name: "W", symbol: "W", owner: address };
    const wrapper = (await sendCall(wallet, deployWrapperCall(terms), { onSent })).contractAddress as Address;
    expect(await ownerOf(safe, wrapper)).toBe(address);
    safe.settings.executesAtOnce = true;
    await wrapperOf(wrapper, wallet).wrap(7);
    expect(await balanceOf(chain, wrapper, address)).toBe(parseEther("7"));
    expect(safe.proposals.slice(3).map(({ calls }) => calls.length)).toEqual(kind.hasEip5792 ? [2] : [1, 1]);
  });
});

describe.each([true, false])("a transaction that waits for other owners (EIP-5792: %s)", (hasEip5792) => {
  test("says so, and is waited for later from its stored record or its bare hash", async () => {
    const safe = await newSafe({ hasEip5792 });
    const error = await errorOf(sendCall(safe.wallet, newToken(safe.address), { timeout: 50 }));
    const [{ safeTxHash }] = safe.proposals;
    expect(error).toMatchObject({
      code: "transaction_pending",
      message: `Transaction ${safeTxHash} is waiting for the Safe's other owners. It may yet land, so do not send it again.`,
      details: { transactionHash: safeTxHash },
    });

    await safe.chain.mine({ blocks: 50, interval: 3_600 });
    const { transactionHash, blockNumber } = await safe.execute();
    const receipt = await waitForCall(safe.wallet, JSON.parse(JSON.stringify(error.details.sent)));
    expect(receipt).toMatchObject({ transactionHash, blockNumber });
    expect(await ownerOf(safe, receipt.contractAddress)).toBe(safe.address);
    expect(await waitForCall(safe.wallet, safeTxHash)).toMatchObject({ transactionHash });
  });

  test("has failed if its call fails, though the Safe's transaction succeeds", async () => {
    const safe = await newSafe({ hasEip5792 });
    const { token } = await tokenAndWrapper(safe.chain, safe.address);
    safe.settings.safeTxGas = 100_000;
    const send = () =>
      errorOf(sendCall(safe.wallet, transfer(token, randomAddress(), "60"), { timeout: 50 }));
    const [first, second] = [await send(), await send()];

    await safe.execute();
    const { status, transactionHash } = await safe.execute();
    expect(status).toBe("success");
    await waitForCall(safe.wallet, first.details.sent);
    await expect(waitForCall(safe.wallet, second.details.sent)).rejects.toMatchObject({
      code: "transaction_failed",
      message: `Transaction ${transactionHash} reverted. Nothing but gas was spent.`,
    });
  });
});

test("a transaction that the other owners reject has failed", async () => {
  const safe = await newSafe();
  const sending = sendCall(safe.wallet, newToken(safe.address), { onSent: () => void safe.reject() });
  await expect(sending).rejects.toMatchObject({
    code: "transaction_failed",
    message: "The transaction was rejected or replaced in the wallet, and will not run.",
  });
});

test("without EIP-5792, a pending approval leaves the calls that finish the job", async () => {
  const safe = await newSafe({ hasEip5792: false });
  const { wrapper } = await tokenAndWrapper(safe.chain, safe.address);
  const { details } = await errorOf(wrapperOf(wrapper, safe.wallet, 50).wrap(7));
  await safe.execute();
  await waitForCall(safe.wallet, details.sent);
  await sendCalls(safe.wallet, details.unsent, { onSent: () => void safe.execute() });
  expect(await balanceOf(safe.chain, wrapper, safe.address)).toBe(parseEther("7"));
});

describe("deploying through the CREATE2 deployer", () => {
  test("the Safe owns each kind of contract, and can deploy the same one twice", async () => {
    const safe = await newSafe({ threshold: 1 });
    const terms = { name: "T", symbol: "T", owner: safe.address, initialSupply: 3n };
    const receipts = await sendCalls(safe.wallet, [
      deployDropCall({ ...terms, standard: "erc721" }),
      deployDropCall({ ...terms, standard: "erc1155" }),
      deployModularTokenCall(terms),
      deployCounterCall(safe.address),
      deployCounterCall(safe.address),
    ]);
    const addresses = receipts.map(({ contractAddress }) => contractAddress as Address);
    expect(new Set(addresses).size).toBe(5);
    for (const address of addresses) expect(await ownerOf(safe, address)).toBe(safe.address);
    expect(await balanceOf(safe.chain, addresses[2], safe.address)).toBe(parseEther("3"));

    const core = createCountersign({ url: "" }).core(addresses[2], { wallet: safe.wallet });
    await core.install("transferLock");
    expect(await core.modules()).toHaveLength(1);
    expect(safe.proposals).toHaveLength(6);
  });

  test("the hub and a gateway go in batches that each fit in a transaction", async () => {
    const safe = await newSafe({ threshold: 1 });
    const reader = readerOf(safe.wallet);
    const hub = await planTotems(reader, safe.address);
    const bridge = await planGateway(reader, { signer: randomAddress(), admin: safe.address });
    const calls = [...hub.calls, ...bridge.calls];

    const receipts = await sendCalls(safe.wallet, calls);
    expect(receipts.length).toBeLessThan(calls.length / 2);
    for (const { gasUsed } of receipts) expect(gasUsed).toBeLessThan(TRANSACTION_GAS_CAP);
    expect((await planTotems(reader, safe.address)).calls).toEqual([]);
    const custody = { address: bridge.gateway, abi: gatewayAbi, functionName: "custody" } as const;
    expect(await safe.chain.readContract(custody)).toBe(bridge.custody);
  });

  test.each([
    ["admin", "address public admin = msg.sender;"],
    ["balanceOf", "mapping(address => uint) public balanceOf; constructor() { balanceOf[msg.sender] = 1; }"],
    [
      "hasRole",
      "mapping(bytes32 => mapping(address => bool)) public hasRole; constructor() { hasRole[0][msg.sender] = true; }",
    ],
  ])("a constructor that favours msg.sender, as %s() shows, is refused", async (view, body) => {
    const safe = await newSafe({ threshold: 1 });
    const { abi, bytecode } = compile(`contract Mine { ${body} }`, "Main.sol", "Mine");
    await expect(sendCall(safe.wallet, { abi, data: bytecode })).rejects.toThrow(
      `${view}() shows that the constructor would give the deployer what is meant for you`,
    );
    expect(safe.proposals).toEqual([]);
  });

  test("a constructor's own refusal, and a chain without the deployer, are explained", async () => {
    const safe = await newSafe({ threshold: 1 });
    const overCap = deployTokenCall({
      name: "T",
      symbol: "T",
      owner: safe.address,
      initialSupply: 2n,
      cap: 1n,
    });
    await expect(sendCall(safe.wallet, overCap)).rejects.toThrow("cap");
    await safe.chain.setCode({ address: CREATE2_DEPLOYER, bytecode: "0x" });
    await expect(sendCall(safe.wallet, newToken(safe.address))).rejects.toThrow("has no CREATE2 deployer");
    expect(safe.proposals).toEqual([]);
  });
});

describe("an ordinary account whose wallet offers EIP-5792", () => {
  /** Its ids are not hashes. It runs a batch's calls one by one, unless it has a `refusal`. */
  async function batchingWallet(refusal?: number) {
    const key = await fundedWallet(await startChain());
    const prompts: string[] = [];
    const receipts = [];
    const send = ({ to, data }) => key.sendTransaction({ to, data, chain: null });
    async function request({ method, params }) {
      if (/_send/.test(method)) prompts.push(method);
      if (method === "wallet_getCapabilities") return { [params[1][0]]: { atomic: { status: "ready" } } };
      if (method === "eth_sendTransaction") return send(params[0]);
      if (method === "wallet_getCallsStatus") return { status: 200, receipts };
      if (method !== "wallet_sendCalls") return key.transport.request({ method, params });
      if (refusal) throw Object.assign(new Error("Refused"), { code: refusal });
      for (const call of params[0].calls) {
        const { transactionHash } = await key.waitForTransactionReceipt({ hash: await send(call) });
        receipts.push(await key.request({ method: "eth_getTransactionReceipt", params: [transactionHash] }));
      }
      return { id: "0x01" };
    }
    const { address } = key.account;
    const wallet = createWalletClient({ account: address, transport: custom({ request }) });
    const { wrapper } = await tokenAndWrapper(key, address);
    const wrap = () => wrapperOf(wrapper, wallet).wrap(7);
    return { wallet, prompts, wrap, wrapped: () => balanceOf(key, wrapper, address) };
  }

  test("approves and acts in one prompt, and deploys as it always did", async () => {
    const { wallet, prompts, wrap, wrapped } = await batchingWallet();
    await wrap();
    expect(await wrapped()).toBe(parseEther("7"));
    expect(await sendCall(wallet, newToken(wallet.account.address))).toMatchObject({ to: null });
    expect(prompts).toEqual(["wallet_sendCalls", "eth_sendTransaction"]);
  });

  test("sends the calls one by one if the user declines to upgrade the account", async () => {
    const { prompts, wrap, wrapped } = await batchingWallet(5750);
    await wrap();
    expect(await wrapped()).toBe(parseEther("7"));
    expect(prompts).toEqual(["wallet_sendCalls", "eth_sendTransaction", "eth_sendTransaction"]);
  });

  test("is not asked again if the user declines the batch", async () => {
    const { prompts, wrap } = await batchingWallet(4001);
    await expect(wrap()).rejects.toThrow("You declined the request in your wallet.");
    expect(prompts).toEqual(["wallet_sendCalls"]);
  });
});
