import { encodeAbiParameters, keccak256, parseEther, parseEventLogs } from "viem";
import { generatePrivateKey } from "viem/accounts";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  isValidProof,
  keyHashOf,
  outputOf,
  prove,
  publicKeyOf,
  wordAt,
} from "../../lib/protocol/chain/vrf.ts";
import { randomNumberConsumerAbi } from "../../lib/protocol/generated/random-number-consumer.abi.ts";
import { vrfCoordinatorAbi as abi } from "../../lib/protocol/generated/vrf-coordinator.abi.ts";
import { vrfCoordinatorBytecode as bytecode } from "../../lib/protocol/generated/vrf-coordinator.bytecode.ts";
import { assertAllRevealed } from "../../lib/sdk/drops/batch-calls.ts";
import { planConsumer } from "../../lib/sdk/drops/consumer-calls.ts";
import { sendCall } from "../../lib/sdk/transactions/send-call.ts";
import { fundedWallet, type TestWallet, write } from "../support/chain.ts";
import { items, newDrop } from "../support/drops.ts";
import { eventually } from "../support/platform.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";

let sandbox: Sandbox;
let wallet: TestWallet;
beforeAll(async () => {
  sandbox = await startSandbox();
  wallet = await fundedWallet(sandbox.rpc);
});
afterAll(() => sandbox.stop());

const eventIn = ({ logs }, eventName) => parseEventLogs({ abi, logs, eventName })[0].args;
const ours = async () => (await sandbox.admin.request("GET /api/v1/randomness")).coordinator;

async function subscribe(owner: TestWallet, coordinator, value = parseEther("1")) {
  const { address } = coordinator;
  const { subId } = eventIn(
    await write(owner, { abi, address }, "createSubscription"),
    "SubscriptionCreated",
  );
  const choice = { coordinator, subscriptionId: subId, confirmations: 3 };
  await fund(owner, choice, value);
  return choice;
}

async function fund(owner: TestWallet, { coordinator: { address }, subscriptionId }, value: bigint) {
  const hash = await owner.writeContract({
    abi,
    address,
    functionName: "fundSubscriptionWithNative",
    args: [subscriptionId],
    value,
    chain: null,
  });
  await owner.waitForTransactionReceipt({ hash });
}

async function newConsumer(choice, words = 2) {
  const { address, calls } = await planConsumer(wallet, choice, {
    owner: wallet.account.address,
    words,
    callbackGas: 35_000 + 23_000 * words,
  });
  for (const call of calls) await sendCall(wallet, call);
  const contract = { abi: randomNumberConsumerAbi, address };
  return {
    async request() {
      const receipt = await write(wallet, contract, "requestRandomWords");
      return {
        ...eventIn(receipt, "RandomWordsRequested"),
        blockHash: receipt.blockHash,
        block: receipt.blockNumber,
      };
    },
    read: (functionName, ...args) => wallet.readContract({ ...contract, functionName, args }),
  };
}

describe("the coordinator", () => {
  const key = generatePrivateKey();
  const keyHash = keyHashOf(publicKeyOf(key));
  let contract: { abi: typeof abi; address: `0x${string}` };
  beforeAll(async () => {
    const hash = await wallet.deployContract({ abi, bytecode, args: [keyHash], chain: null });
    contract = { abi, address: (await wallet.waitForTransactionReceipt({ hash })).contractAddress };
  });
  const fulfil = (proof, gas = 1_000_000n) =>
    wallet.simulateContract({ ...contract, functionName: "fulfillRandomWords", args: [proof], gas });

  test("takes a true proof once, after its confirmations, and no changed one", async () => {
    const consumer = await newConsumer(await subscribe(wallet, { ...contract, keyHash }));
    const request = await consumer.request();
    const proof = prove(key, request);
    await expect(fulfil(proof)).rejects.toThrow("RequestNotConfirmed");
    await wallet.mine({ blocks: 4 });

    const other = prove(key, { ...request, blockHash: keccak256("0x") });
    const { pk: _, seed: __, ...parts } = other;
    const changed = [other, ...Object.entries(parts).map(([name, value]) => ({ ...proof, [name]: value }))];
    for (const forged of changed) await expect(fulfil(forged)).rejects.toThrow("VrfProofInvalid");
    await expect(fulfil(prove(generatePrivateKey(), request))).rejects.toThrow("NoCorrespondingRequest");
    await expect(fulfil(proof, 130_000n)).rejects.toThrow("CallbackGasMissing");
    expect([isValidProof(proof, request), isValidProof(other, request)]).toEqual([true, false]);

    await write(wallet, contract, "fulfillRandomWords", proof);
    const output = outputOf(prove(key, request));
    expect(await consumer.read("wordsOf", request.requestId)).toEqual([wordAt(output, 0), wordAt(output, 1)]);
    expect(await consumer.read("s_randomWords", 1)).toBe(wordAt(output, 1));
    await expect(fulfil(proof)).rejects.toThrow("NoCorrespondingRequest");
  });

  test("refuses a stranger, another key and an empty subscription", async () => {
    const { subscriptionId: subId } = await subscribe(wallet, contract, 1n);
    const request = {
      keyHash,
      subId,
      requestConfirmations: 0,
      callbackGasLimit: 0,
      numWords: 1,
      extraArgs: "0x",
    };
    const ask = (change = {}) => write(wallet, contract, "requestRandomWords", { ...request, ...change });
    await expect(ask()).rejects.toThrow("InvalidConsumer");
    await expect(
      write(await fundedWallet(sandbox.rpc), contract, "addConsumer", subId, contract.address),
    ).rejects.toThrow("MustBeSubOwner");
    await write(wallet, contract, "addConsumer", subId, wallet.account.address);
    await expect(ask({ keyHash: keccak256("0x") })).rejects.toThrow("NoSuchProvingKey");
    await expect(ask()).rejects.toThrow("SubscriptionTooLow");
  });
});

describe("the server's prover", () => {
  const requestsOf = async ({ subscriptionId }) =>
    (
      await sandbox.admin.request("GET /api/v1/randomness/requests", {
        query: { subscription: String(subscriptionId) },
      })
    ).items;

  test("answers through the relayer, up to the largest callback, with a proof that can be read back", async () => {
    const choice = await subscribe(wallet, await ours());
    const consumer = await newConsumer(choice, 100);
    const requests = [await consumer.request(), await consumer.request()];
    await eventually(() => requestsOf(choice)).toMatchObject([
      { status: "delivered" },
      { status: "delivered" },
    ]);

    const [newest, older] = await requestsOf(choice);
    expect((await consumer.read("wordsOf", requests[1].requestId)).map(String)).toEqual(newest.words);
    expect(new Set([...newest.words, ...older.words]).size).toBe(200);
    const proof = await sandbox.admin.request("GET /api/v1/randomness/requests/:id/proof", {
      params: { id: newest.id },
    });
    expect(proof).toMatchObject({ verified: true, blockHash: requests[1].blockHash });
    const firstWord = keccak256(
      encodeAbiParameters([{ type: "bytes32" }, { type: "uint256" }], [proof.output, 0n]),
    );
    expect(String(BigInt(firstWord))).toBe(newest.words[0]);
    const { items: relays } = await sandbox.admin.request("GET /api/v1/relays");
    expect(relays[0]).toMatchObject({ kind: "fulfillRandomWords", status: "confirmed" });
  });

  test("charges a flat fee in the coin, and has no LINK and no cancelling", async () => {
    const randomness = sandbox.admin.randomness({ wallet });
    const coordinator = await randomness.coordinator();
    expect(coordinator).toMatchObject({
      kind: "countersign",
      link: null,
      drawCost: { coin: "0.001", link: null },
    });
    const subscriptionId = await randomness.create();
    await randomness.fund(subscriptionId, "0.5");
    expect(await randomness.get(subscriptionId)).toMatchObject({ balance: "0.5", waiting: [] });
    await expect(randomness.fund(subscriptionId, 1, { payment: "link" })).rejects.toThrow(
      "does not take LINK",
    );
    await expect(
      newConsumer({ coordinator, subscriptionId, confirmations: 3, payment: "link" }),
    ).rejects.toThrow("does not take LINK");
    await expect(randomness.cancel(subscriptionId)).rejects.toThrow("Only a subscription on Chainlink's");
  });

  test("still answers when more than 256 blocks have passed", async () => {
    const choice = await subscribe(wallet, await ours());
    await (await newConsumer({ ...choice, confirmations: 200 })).request();
    await wallet.mine({ blocks: 300 });
    await eventually(() => requestsOf(choice)).toMatchObject([{ status: "delivered" }]);
  });

  test("a shuffler on another coordinator is not called genuine, and a wrong key hash is refused", async () => {
    const drop = await newDrop(sandbox);
    const { keyHash, address } = await ours();
    const hash = await wallet.deployContract({ abi, bytecode, args: [keyHash], chain: null });
    const other = { keyHash, address: (await wallet.waitForTransactionReceipt({ hash })).contractAddress };
    for (const coordinator of [await ours(), other]) {
      const fair = await subscribe(drop.wallet, coordinator);
      await drop.owner.addBatch(items(1), { hide: { secret: "key", placeholder: { metadata: {} }, fair } });
    }
    const { request } = sandbox.admin;
    const batches = await request("GET /api/v1/drops/:address/batches", {
      params: { address: drop.address },
    });
    expect(batches.items.map(({ fair }) => fair.genuine)).toEqual([true, false]);
    await expect(
      request("PUT /api/v1/randomness", { body: { address, keyHash: keccak256("0x") } }),
    ).rejects.toThrow("has no key");
  });

  test("shuffles a sold-out batch, so that each artwork goes to one id", async () => {
    const drop = await newDrop(sandbox);
    const fair = await subscribe(drop.wallet, await ours(), 0n);
    const list = items(20);
    const hasty = { secret: "key", placeholder: { metadata: {} }, fair: { ...fair, confirmations: 201 } };
    await expect(drop.owner.addBatch(list, { hide: hasty })).rejects.toThrow("from 0 to 200 confirmations");
    await drop.owner.addBatch(list, { hide: { secret: "key", placeholder: { metadata: {} }, fair } });
    await expect(drop.owner.draw(0)).rejects.toThrow("The subscription is empty");
    await fund(drop.wallet, fair, parseEther("1"));
    await expect(drop.owner.draw(0)).rejects.toThrow("once it is sold out");
    await expect(assertAllRevealed(drop.wallet, drop)).rejects.toThrow("Batch 1 is still hidden");
    await drop.owner.setPhases([{}], { reset: true });
    await drop.owner.claim(20);
    await expect(drop.owner.reveal(0, "key")).rejects.toThrow("must be drawn first");
    await drop.owner.draw(0);
    await expect(drop.owner.draw(0)).rejects.toThrow("already asked for");
    await eventually(() => requestsOf(fair)).toMatchObject([{ status: "delivered" }]);
    await drop.owner.reveal(0, "key");
    await assertAllRevealed(drop.wallet, drop);

    const shown = await sandbox.admin.request("GET /api/v1/drops/:address/items", {
      params: { address: drop.address },
    });
    const [names, inOrder] = [shown.items.map(({ name }) => name), list.map(({ metadata }) => metadata.name)];
    expect(names).not.toEqual(inOrder);
    expect(names.sort()).toEqual(inOrder.sort());
  });
});
