import { setTimeout as sleep } from "node:timers/promises";
import { parseEther, parseGwei } from "viem";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import type { Ticket } from "../../lib/protocol/api/relays.ts";
import { balanceOf, randomAddress } from "../support/chain.ts";
import { failAtRandom, seededRandom, seeds } from "../support/node-proxy.ts";
import { eventually } from "../support/platform.ts";
import { type Relaying, startRelaying } from "../support/relaying.ts";

let world: Relaying;
beforeAll(async () => {
  world = await startRelaying();
});
afterEach(() => world.clearFaults());
afterAll(() => world.stop());

test.each(seeds)("every acknowledged relay ends once, as the chain has it (seed %i)", async (seed) => {
  const { owner, proxy } = world;
  const token = await world.sponsoredToken();
  const holders = [await token.holder("10"), await token.holder("10")];
  const mints = await token.mints(40);
  // Each holder signs for more than it has, so some must fail.
  const transfers = [];
  for (let count = 0; count < 14; count++) {
    const { signTransfer, signTransferWithAuthorization } = holders[count % 2];
    const sign = count % 3 === 0 ? signTransferWithAuthorization : signTransfer;
    transfers.push(await sign({ to: randomAddress(), amount: 2 }));
  }

  const roll = seededRandom(seed);
  proxy.faults.intercept = failAtRandom(seededRandom(-seed));
  await owner.setAutomine(false);
  let fork = await owner.snapshot();
  async function goBack(blocks: number) {
    await owner.revert({ id: fork });
    fork = await owner.snapshot();
    if (blocks > 0) await owner.mine({ blocks });
  }
  const setFee = (gwei: number) => owner.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei(`${gwei}`) });
  const faults = [
    () => setFee(20 + roll()),
    () => setFee(1),
    () => owner.request({ method: "anvil_dropAllTransactions" } as never),
    () => goBack(0),
    () => goBack(12),
    () => world.restart(),
    async () => {
      fork = await owner.snapshot();
    },
  ];

  const acknowledged = new Map<(typeof mints)[number] | (typeof transfers)[number], Ticket>();
  for (let round = 0; round < 40; round++) {
    // An earlier relay comes again, as from a client that lost its reply.
    const list = [mints[round], mints[roll() % (round + 1)], ...(round % 3 ? [] : [transfers[round / 3]])];
    const answers = await world.submitAll(list).catch(() => []);
    for (const [index, answer] of answers.entries()) {
      const earlier = acknowledged.get(list[index]);
      if (earlier) expect(answer.id).toBe(earlier.id);
      if (answer.id) acknowledged.set(list[index], answer);
    }
    if (roll() < 40) await faults[roll() % faults.length]();
    if (roll() < 60) await owner.mine({ blocks: 1 });
    await sleep(100);
  }
  expect(acknowledged.size).toBeGreaterThan(30);

  proxy.faults.intercept = undefined;
  await eventually(async () => {
    await owner.mine({ blocks: 1 });
    await world.platform.indexer.refresh(31337);
    const statuses = await world.statuses([...acknowledged.values()]);
    return [...statuses.filter((status) => /queued|submitted/.test(status)), ...(await world.unsettled())];
  }).toEqual([]);

  let minted = 0;
  for (const [{ kind, message }, ticket] of acknowledged) {
    const { status, reason, transactionHash } = await world.read(ticket);
    const isMint = kind === "mintWithSignature";
    const due = status === "confirmed" ? parseEther(isMint ? "1" : "2") : 0n;
    expect(await balanceOf(owner, token.address, message.to)).toBe(due);
    if (isMint) expect({ status, reason }).toEqual({ status: "confirmed" });
    if (isMint) minted++;
    if (transactionHash) {
      const { logs } = await owner.getTransactionReceipt({ hash: transactionHash });
      expect(logs.flatMap(({ topics }) => topics).join()).toContain(message.to.slice(2).toLowerCase());
    } else expect({ status, reason }).toEqual({ status: "failed", reason: expect.stringMatching(/TEST/) });
  }
  expect(await token.supply()).toBe(20 + minted);
  await world.expectOneBatchPerNonce();
});

test.each(["drop request", "drop reply"] as const)(
  "a relayer that dies at each of its calls in turn (%s) lands the relay once",
  async (fault) => {
    const { proxy } = world;
    const token = await world.sponsoredToken();
    const diedAt = new Set<string>();
    let step = 0;

    for (let survived = false; !survived; ) {
      step++;
      const [mint] = await token.mints(1);
      let ticket = { id: "" };
      let [calls, isDead] = [0, false];
      // Accepted while no relayer runs, so that the count covers its whole way from the queue.
      await world.restart(async () => {
        ticket = await world.submit(mint);
        proxy.faults.intercept = (method) => {
          if (isDead) return "drop request";
          // Dying before a read or after it is the same, so the second run dies only at sends.
          if (fault === "drop reply" && method !== "eth_sendRawTransaction") return undefined;
          if (++calls < step) return undefined;
          isDead = true;
          diedAt.add(method);
          return fault;
        };
      });
      const isDone = async () =>
        (await world.read(ticket)).status === "confirmed" && (await world.unsettled()).length === 0;
      await eventually(async () => isDead || isDone()).toBe(true);
      survived = !isDead;
      await world.restart(() => {
        proxy.faults.intercept = undefined;
      });
      await eventually(isDone).toBe(true);
      expect(await token.supply()).toBe(step);
    }

    expect(diedAt).toContain("eth_sendRawTransaction");
    await world.expectOneBatchPerNonce();
  },
  300_000,
);
