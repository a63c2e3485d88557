import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { blockAt } from "../../lib/platform/chain/find-block.ts";
import { toIso } from "../../lib/protocol/time.ts";
import { newCampaign } from "../support/campaigns.ts";
import { deployFixture, randomAddress, write } from "../support/chain.ts";
import { FIRST_BLOCK } from "../support/long-chain.ts";
import { behaviour, emptyEarlierBlocks, prunedHistory, prunedState } from "../support/nodes/index.ts";
import { startPlatform, type TestPlatform } from "../support/platform.ts";

const LAG_SECONDS = 3;
const state = prunedState({ blocks: 8 });

let world: TestPlatform;
beforeAll(async () => {
  world = await startPlatform({
    node: { firstBlock: FIRST_BLOCK },
    behaviours: [state, emptyEarlierBlocks()],
    chain: { lagSeconds: LAG_SECONDS },
  });
});
afterEach(() => world.proxy.reset());
afterAll(() => world.stop());

const chain = () => world.platform.chains.get();
const head = async () => Number(await world.owner.getBlockNumber());

/** Waits until the server counts every block so far as one that all nodes have. */
async function settle() {
  const block = await head();
  while ((await chain().settled.newest(await chain().head.fresh())) < block) await sleep(200);
}

/** A campaign for the holders of a token, all of which the owner holds as it is made. */
async function setUp(terms: () => Promise<object> = async () => ({})) {
  const { owner } = world;
  const gate = await deployFixture(owner, "TestERC20", ["GATE", 0]);
  await write(owner, gate, "mint", owner.account.address, 5n);
  const campaign = await newCampaign(world, {
    rule: { kind: "holders", token: gate.address },
    ...(await terms()),
  });
  return {
    holder: owner.account.address,
    passTo: (wallet: string) => write(owner, gate, "transfer", wallet, 5n),
    async standing(wallet: `0x${string}`) {
      // As an API request, so that it sees the blocks that were mined a moment ago.
      const { refusal, claimable } = await world.platform.chains.serving(() => campaign.standing(wallet));
      return refusal?.message ?? claimable;
    },
  };
}

/** Of each `every` requests for a wallet's logs, all but one reach a node that cuts the range short at `block`. */
const cutWalletLogs = (block: number, every = Number.POSITIVE_INFINITY) => {
  const self = { asked: 0 };
  return behaviour(self, async (call, next) => {
    const reply = await next(call);
    if (call.method !== "eth_getLogs" || !call.params[0].topics || ++self.asked % every === 0) return reply;
    return { result: reply.result.filter(({ blockNumber }) => Number(blockNumber) <= block) };
  });
};

test("a scheduled campaign opens on a node that has dropped old state and old blocks", async () => {
  const startsAt = async () => Math.max(await world.now(), Math.ceil(Date.now() / 1000)) + 600;
  const { holder, passTo, standing } = await setUp(async () => ({ startsAt: toIso(await startsAt()) }));
  await world.proxy.add(prunedHistory({ before: FIRST_BLOCK }));
  await world.travel(1200);
  const friend = randomAddress();
  await passTo(friend);
  await world.owner.mine({ blocks: 12 });
  await settle();
  expect(await standing(holder)).toBe("10");
  expect(await standing(friend)).toContain("held no GATE");
});

test("a time is placed among blocks whose elders are null, and one among those is an error", async () => {
  await world.owner.mine({ blocks: 20, interval: 2 });
  await settle();
  const oldest = (await head()) - 18;
  await world.proxy.add(
    behaviour({}, (call, next) =>
      call.method === "eth_getBlockByNumber" && Number(call.params[0]) < oldest
        ? { result: null }
        : next(call),
    ),
  );
  const time = Number((await world.owner.getBlock({ blockNumber: BigInt(oldest) })).timestamp);
  expect(await blockAt(chain(), time)).toBe(oldest);
  await expect(blockAt(chain(), time - 1)).rejects.toThrow("First's node no longer has the blocks of");
});

test("tokens that were just received do not pass when the node leaves their log out, and logs are read once", async () => {
  const { holder, passTo, standing } = await setUp();
  await world.owner.mine({ blocks: 12 });
  await settle();
  const [node, friend] = [await world.proxy.add(cutWalletLogs(await head())), randomAddress()];
  await passTo(friend);
  expect(await standing(friend)).toContain("held no GATE");
  expect(await standing(holder)).toBe("10");
  expect(node.asked).toBe(4);

  expect(await standing(friend)).toContain("held no GATE");
  expect(await standing(holder)).toBe("10");
  expect(node.asked).toBe(4);
});

test("nor do they where the settled block's state is gone too, and four answers in five are cut short", async () => {
  const { holder, passTo, standing } = await setUp();
  await settle();
  const friend = randomAddress();
  await world.proxy.add(cutWalletLogs(await head(), 5));
  await passTo(friend);
  await world.owner.mine({ blocks: 12 });
  expect(await standing(friend)).toContain("held no GATE");
  expect(await standing(holder)).toBe("10");
});

test("a failure that passes is not taken for pruning, and is not remembered", async () => {
  const { holder, standing } = await setUp();
  const snapshot = await head();
  await world.owner.mine({ blocks: 2 });
  const logs = await world.proxy.add(cutWalletLogs(0));
  const outage = await world.proxy.add(
    behaviour({}, (call, next) =>
      call.method === "eth_call" && Number(call.params[1]) <= snapshot
        ? { status: 502, text: "Bad gateway" }
        : next(call),
    ),
  );
  await expect(standing(holder)).rejects.toThrow("502");
  outage.on = false;
  expect(await standing(holder)).toBe("10");
  expect(logs.asked).toBe(0);
});

test("a node that has dropped the logs since the snapshot is quoted", async () => {
  const { holder, standing } = await setUp();
  await world.owner.mine({ blocks: 12 });
  await settle();
  const history = await world.proxy.add(prunedHistory({ before: (await head()) - 3 }));
  await expect(standing(holder)).rejects.toThrow("nor the logs since: pruned history unavailable");
  history.on = false;
  expect(await standing(holder)).toBe("10");
});
