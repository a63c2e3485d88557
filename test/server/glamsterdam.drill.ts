import { eq } from "drizzle-orm";
import {
  encodeFunctionData,
  getAddress,
  parseEther,
  parseEventLogs,
  parseTransaction,
  stringToHex,
} from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { unansweredRequests } from "../../lib/features/randomness/answer-requests.ts";
import { setCoordinator } from "../../lib/features/randomness/coordinator.ts";
import { vrfRequests } from "../../lib/features/randomness/schema.ts";
import { relays } from "../../lib/platform/relayer/schema.ts";
import { decodeBatch, decodeSimulation, encodeSimulation } from "../../lib/protocol/chain/batcher.ts";
import { create2 } from "../../lib/protocol/chain/create2.ts";
import { readGasSchedule } from "../../lib/protocol/chain/gas-schedule.ts";
import { fairRevealCode } from "../../lib/protocol/drops/consumer-code.ts";
import { firstFairRevealBytecode } from "../../lib/protocol/drops/first-fair-reveal.ts";
import { fairRevealAbi } from "../../lib/protocol/generated/fair-reveal.abi.ts";
import { fairRevealBytecode } from "../../lib/protocol/generated/fair-reveal.bytecode.ts";
import { randomNumberConsumerAbi } from "../../lib/protocol/generated/random-number-consumer.abi.ts";
import { vrfCoordinatorAbi } from "../../lib/protocol/generated/vrf-coordinator.abi.ts";
import { vrfCoordinatorBytecode } from "../../lib/protocol/generated/vrf-coordinator.bytecode.ts";
import { readDomain } from "../../lib/protocol/signatures/read-domain.ts";
import { addConsumerCall, planConsumer } from "../../lib/sdk/drops/consumer-calls.ts";
import { createCountersign, deployModularTokenCall, modularTokenAbi, sendCall } from "../../lib/sdk/index.ts";
import { signAuthorization } from "../../lib/sdk/tokens/sign-authorization.ts";
import { mintCalls } from "../../lib/sdk/vouchers/mint-calls.ts";
import { type Bridging, NO_OPTIONS, startBridging } from "../support/bridging.ts";
import { balanceOf, deployFixture, randomAddress, write } from "../support/chain.ts";
import { eventually } from "../support/platform.ts";
import { type Relaying, signerFor, startRelaying } from "../support/relaying.ts";
import { compile } from "../support/solc.ts";

const amsterdam = { node: { hardfork: "amsterdam" } } as const;

describe("the bridge", () => {
  let world: Bridging;
  beforeAll(async () => {
    world = await startBridging({ ...amsterdam, second: amsterdam });
    await world.configure({ deliveryGas: 500_000 });
  });
  afterAll(() => world.stop());

  test("delivers coins and tokens to new accounts, and tokens with a call that fills slots", async () => {
    const { near, far } = world;
    const [to, receiver, asset] = [randomAddress(), await far.receiver(), near.token.address];
    const hashes = [
      await near.send({ to, amount: 1 }),
      await near.send({ to, asset, amount: 2 }),
      await near.send({ to: receiver.address, asset, amount: 4, payload: stringToHex("take") }),
    ];
    for (const hash of hashes) await world.waitForStatus("delivered", hash);
    expect([
      await far.balance(to),
      await far.balance(to, far.token.address),
      await far.balance(receiver.address, far.token.address),
    ]).toEqual([parseEther("1"), 2_000_000n, 4_000_000n]);
  });

  test("refunds to the abort address when the receiver and the sender's contract both burn their gas", async () => {
    const { near, far } = world;
    const [receiver, back, abortAddress] = [await far.receiver(), await near.receiver(), randomAddress()];
    const burn = stringToHex("burn");
    const options = {
      ...NO_OPTIONS,
      revertAddress: back.address,
      callOnRevert: true,
      revertMessage: burn,
      abortAddress,
    };
    const deposit = [receiver.address, parseEther("3"), near.token.address, burn, options];
    const { transactionHash } = await write(near.wallet, near.gateway, "depositAndCall", ...deposit);
    await world.waitForStatus("aborted", transactionHash);
    expect(await near.balance(abortAddress, near.token.address)).toBe(parseEther("3"));
  });
});

/** Stands in for a drop whose one fair batch is sold out. */
const SOLD_OUT = `
pragma solidity ^0.8.30;
import {LazyMint} from "countersign/contracts/drop/LazyMint.sol";
import {IShuffler} from "countersign/contracts/drop/IShuffler.sol";

contract SoldOut {
    address public owner = msg.sender;
    function isBatchFinished(uint256) external pure returns (bool) { return true; }
    function requireDrawn(IShuffler shuffler) external view { require(shuffler.isDrawn(1)); }
    function getBatch(uint256) external view returns (LazyMint.BatchInfo memory batch) {
        (batch.batchId, batch.shuffler) = (1, IShuffler(msg.sender));
    }
}`;

describe("a chain", () => {
  let world: Relaying;
  beforeAll(async () => {
    world = await startRelaying(amsterdam);
  });
  afterAll(() => world.stop());

  async function deploy(contract: { abi; bytecode }, args: unknown[] = []) {
    const hash = await world.owner.deployContract({ ...contract, args, chain: null });
    return getAddress((await world.owner.waitForTransactionReceipt({ hash })).contractAddress);
  }

  test("says itself what a new slot costs", async () => {
    expect((await readGasSchedule(world.owner)).newSlot).toBeGreaterThan(97_920);
  });

  test("takes a contract wallet's relayed transfer", async () => {
    const { owner } = world;
    const token = await world.sponsoredToken();
    const wallet = await deployFixture(owner, "TestWallet", [owner.account.address]);
    await write(owner, token, "mint", wallet.address, parseEther("5"));
    const { message } = await signerFor(token.address, owner).signTransfer({
      to: randomAddress(),
      amount: 4,
    });
    const domain = await readDomain(owner, token.address);
    const relay = await signAuthorization(owner, domain, "transferWithAuthorize", {
      ...message,
      from: wallet.address,
    });
    await world.waitForStatus("confirmed", await world.submit(relay));
    expect(await balanceOf(owner, token.address, message.to)).toBe(parseEther("4"));
  });

  test("gets smaller batches of vouchers from the SDK", async () => {
    const token = await world.sponsoredToken();
    const vouchers = (await token.mints(60)).map(({ message, signature }) => ({
      payload: message,
      signature,
    }));
    const calls = await mintCalls(
      world.owner,
      { payer: world.owner.account.address, contract: token.address },
      vouchers,
    );
    for (const call of calls) await sendCall(world.owner, call);
    expect([calls.length, await token.supply()]).toEqual([2, 60]);
  });

  test("installs and uninstalls a module within the core's fixed limits", async () => {
    const { owner } = world;
    const terms = { name: "Modular", symbol: "MOD", initialSupply: 0n, owner: owner.account.address };
    const address = getAddress((await sendCall(owner, deployModularTokenCall(terms))).contractAddress);
    const core = createCountersign({ url: "" }).core(address, { wallet: owner });
    await core.install("transferLock");
    const [module] = await core.modules();
    const { logs } = await write(
      owner,
      { abi: modularTokenAbi, address },
      "uninstallModule",
      module.implementation,
      "0x",
    );
    expect(parseEventLogs({ abi: modularTokenAbi, logs }).map(({ eventName }) => eventName)).toEqual([
      "ModuleUninstalled",
    ]);
  });

  describe("with our coordinator", () => {
    let choice: Parameters<typeof planConsumer>[1];
    beforeAll(async () => {
      const { owner, platform } = world;
      const [abi, { keyHash }] = [vrfCoordinatorAbi, platform.vault.randomness];
      const address = await deploy({ abi, bytecode: vrfCoordinatorBytecode }, [keyHash]);
      await setCoordinator(platform, { address, keyHash });
      const { logs } = await write(owner, { abi, address }, "createSubscription");
      const { subId } = parseEventLogs({ abi, logs, eventName: "SubscriptionCreated" })[0].args;
      const funding = { abi, address, functionName: "fundSubscriptionWithNative", args: [subId] } as const;
      await owner.writeContract({ ...funding, value: parseEther("1"), chain: null });
      choice = { coordinator: { address, keyHash }, subscriptionId: subId, confirmations: 0 };
    });

    /** Waits for the answer to a consumer's only request. */
    async function answerTo(consumer: `0x${string}`) {
      const { db } = world.platform;
      const request = async () =>
        (await db.select().from(vrfRequests).where(eq(vrfRequests.consumer, consumer)))[0];
      await eventually(async () => (await request())?.delivered ?? null).not.toBeNull();
      const [{ reservoir }] = await db.select().from(relays).where(eq(relays.wallet, consumer));
      const { delivered, callbackGas } = await request();
      return { delivered, callbackGas, usedReservoir: reservoir > 0 };
    }

    test("answers a plain consumer within the least callback limit that it accepts", async () => {
      const consumer = { owner: world.owner.account.address, words: 3, callbackGas: 104_000 };
      const { address, calls } = await planConsumer(world.owner, choice, consumer);
      for (const call of calls) await sendCall(world.owner, call);
      await write(world.owner, { abi: randomNumberConsumerAbi, address }, "requestRandomWords");
      expect(await answerTo(address)).toMatchObject({ delivered: true, usedReservoir: false });
    });

    test("waits twice as long each time before it tries a failed answer again", async () => {
      const { db } = world.platform;
      const [request] = await db.select().from(vrfRequests);
      const isDueAfter = async (minutes: number, tries: number) =>
        db
          .transaction(async (tx) => {
            await tx.update(vrfRequests).set({ output: null, tries });
            const createdAt = new Date(Date.now() - minutes * 60_000);
            await tx.update(relays).set({ status: "failed", gasCharged: 0, createdAt });
            // Thrown, so that the changes are rolled back.
            throw (await unansweredRequests({ ...world.platform, db: tx })).length > 0;
          })
          .catch((isDue) => isDue);
      expect(request.tries).toBe(1);
      expect([await isDueAfter(1.5, 1), await isDueAfter(1.5, 2), await isDueAfter(2.5, 2)]).toEqual([
        true,
        false,
        true,
      ]);
    });

    /** Deploys a shuffler of this code, and has it ask for its word. */
    async function draw(bytecode: `0x${string}`) {
      const { owner } = world;
      const { coordinator, ...rest } = choice;
      const settings = {
        ...rest,
        coordinator: coordinator.address,
        keyHash: coordinator.keyHash,
        nativePayment: true,
      };
      const soldOut = compile(SOLD_OUT, "Main.sol", "SoldOut");
      const drop = await deploy(soldOut);
      const { address, call } = create2(fairRevealCode(drop, settings, bytecode));
      await sendCall(owner, { ...call, abi: [] });
      await sendCall(owner, addConsumerCall(coordinator.address, choice.subscriptionId, address));
      await write(owner, { abi: fairRevealAbi, address }, "draw", 0n);
      const data = encodeFunctionData({ abi: soldOut.abi, functionName: "requireDrawn", args: [address] });
      return { address, requireDrawn: { to: drop, data, gas: 50_000 } };
    }

    test("draws a fair batch within the shuffler's own limit", async () => {
      const { address, requireDrawn } = await draw(fairRevealBytecode);
      expect(await answerTo(address)).toEqual({
        delivered: true,
        callbackGas: 300_000,
        usedReservoir: false,
      });
      await world.owner.call({ to: requireDrawn.to, data: requireDrawn.data });
    });

    // Hardhat gives a reservoir to `eth_call` but not to what it mines, so the signed answer is run as a call.
    test("signs an answer for the first shuffler whose reservoir makes up for its low limit", async () => {
      await eventually(world.unsettled).toEqual([]);
      world.proxy.faults.intercept = (method) =>
        method === "eth_sendRawTransaction" ? "swallow" : undefined;
      const { requireDrawn } = await draw(firstFairRevealBytecode);
      await eventually(world.unsettled).toHaveLength(1);
      const signed = parseTransaction((await world.unsettled())[0].raw);
      await world.owner.mine({ blocks: 1 });

      const isDrawnWith = async (gas: bigint) => {
        const calls = encodeSimulation([...decodeBatch(signed.data), requireDrawn]);
        return decodeSimulation((await world.owner.call({ to: signed.to, data: calls, gas })).data)[1].ok;
      };
      expect([await isDrawnWith(signed.gas), await isDrawnWith(2n ** 24n)]).toEqual([true, false]);
    });
  });
});
