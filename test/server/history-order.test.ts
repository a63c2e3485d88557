import { encodeAbiParameters, encodeEventTopics, getAbiItem, numberToHex, zeroHash } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { vrfCoordinators, vrfEarlyAnswers, vrfRequests } from "../../lib/features/randomness/schema.ts";
import { vrfLogs } from "../../lib/features/randomness/vrf-logs.ts";
import { newestFirst, olderThan } from "../../lib/platform/db/block-order.ts";
import { vrfCoordinatorAbi as abi } from "../../lib/protocol/generated/vrf-coordinator.abi.ts";
import { randomAddress } from "../support/chain.ts";
import { startPlatform, type TestPlatform } from "../support/platform.ts";

let world: TestPlatform;
const [chainId, address] = [5, randomAddress()];
beforeAll(async () => {
  world = await startPlatform();
  await world.platform.db.insert(vrfCoordinators).values({ chainId, address, keyHash: zeroHash });
});
afterAll(() => world.stop());

const BLANK = { address, bool: true, bytes: "0x", bytes32: zeroHash };

function logOf(eventName, block: number, given) {
  const { inputs } = getAbiItem({ abi, name: eventName });
  const args = Object.fromEntries(inputs.map(({ name, type }) => [name, given[name] ?? BLANK[type] ?? 1n]));
  const inData = inputs.filter(({ indexed }) => !indexed);
  const hash = numberToHex(block, { size: 32 });
  return {
    address,
    topics: encodeEventTopics({ abi, eventName, args }),
    data: encodeAbiParameters(
      inData,
      inData.map(({ name }) => args[name]),
    ),
    blockNumber: BigInt(block),
    blockHash: hash,
    transactionHash: hash,
  };
}

test("requests that are read newest first get their answers, and are listed in the chain's order", async () => {
  const { db } = world.platform;
  const logs = [1n, 2n, 3n].flatMap((requestId) => [
    logOf("RandomWordsRequested", 10 * Number(requestId), { requestId }),
    logOf("RandomWordsFulfilled", 10 * Number(requestId) + 5, { requestId, outputSeed: 100n + requestId }),
  ]);
  for (const log of logs.toReversed()) await vrfLogs.apply(db, chainId, [log]);

  const after = (cursor?: number) =>
    db
      .select()
      .from(vrfRequests)
      .where(olderThan(vrfRequests, cursor))
      .orderBy(...newestFirst(vrfRequests));
  const all = await after();
  expect(all.map(({ output }) => output)).toEqual([103n, 102n, 101n]);
  expect(await after(all[0].position)).toEqual(all.slice(1));
  expect(await db.$count(vrfEarlyAnswers)).toBe(0);
});
