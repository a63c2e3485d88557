import { eq, sql } from "drizzle-orm";
import { parseEther, parseEventLogs } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { afterAll, beforeAll, expect, test } from "vitest";
import { setCoordinator } from "../../lib/features/randomness/coordinator.ts";
import { vrfRequests } from "../../lib/features/randomness/schema.ts";
import { relays } from "../../lib/platform/relayer/schema.ts";
import { vrfCoordinatorAbi as abi } from "../../lib/protocol/generated/vrf-coordinator.abi.ts";
import { vrfCoordinatorBytecode as bytecode } from "../../lib/protocol/generated/vrf-coordinator.bytecode.ts";
import { fundedWallet, type TestWallet, write } from "../support/chain.ts";
import { eventually } from "../support/platform.ts";
import { startRelaying } from "../support/relaying.ts";

const DAILY_GAS = 6_000_000;
const operatorKey = generatePrivateKey();

let world: Awaited<ReturnType<typeof startRelaying>>;
beforeAll(async () => {
  const operators = [{ address: privateKeyToAddress(operatorKey) }];
  world = await startRelaying({
    config: { operators, sponsorLimits: { dailyGas: DAILY_GAS, walletRelays: 20 } },
  });
});
afterAll(() => world.stop());

test("strangers' requests share one daily budget, and an operator's go first and outside it", async () => {
  const { platform, owner } = world;
  const { keyHash } = platform.vault.randomness;
  const hash = await owner.deployContract({ abi, bytecode, args: [keyHash], chain: null });
  const contract = { abi, address: (await owner.waitForTransactionReceipt({ hash })).contractAddress };
  await setCoordinator(platform, { address: contract.address, keyHash });

  /** Makes a request on a new subscription, from a consumer whose callback burns all the gas that it may. */
  async function request(wallet: TestWallet) {
    const { logs } = await write(wallet, contract, "createSubscription");
    const { subId } = parseEventLogs({ abi, logs })[0].args;
    const funding = { functionName: "fundSubscriptionWithNative", args: [subId], value: parseEther("0.001") };
    await wallet.waitForTransactionReceipt({
      hash: await wallet.writeContract({ ...contract, ...funding, chain: null }),
    });
    const consumer = await fundedWallet(world.rpc);
    await write(wallet, contract, "addConsumer", subId, consumer.account.address);
    const terms = {
      keyHash,
      subId,
      requestConfirmations: 100,
      callbackGasLimit: 2_500_000,
      numWords: 1,
      extraArgs: "0x",
    };
    await write(consumer, contract, "requestRandomWords", terms);
    await owner.setCode({ address: consumer.account.address, bytecode: "0xfe" });
    return consumer.account.address;
  }
  // More than the prover looks at in one step.
  for (let count = 0; count < 13; count++) await request(await fundedWallet(world.rpc));
  const operators = await request(await fundedWallet(world.rpc, operatorKey));
  await owner.mine({ blocks: 101 });

  const answered = () => platform.db.select().from(vrfRequests).where(sql`output is not null`);
  await eventually(async () => (await answered()).map(({ consumer }) => consumer)).toContain(operators);
  await eventually(answered).toHaveLength(3);
  const open = () => platform.db.select().from(relays).where(eq(relays.budget, "open"));
  await eventually(async () => (await open()).every(({ gasCharged }) => gasCharged > 2_500_000)).toBe(true);

  const another = await request(await fundedWallet(world.rpc, operatorKey));
  await owner.mine({ blocks: 101 });
  await eventually(async () => (await answered()).map(({ consumer }) => consumer)).toContain(another);
  const spent = await open();
  expect(spent).toHaveLength(2);
  expect(spent[0].gasCharged + spent[1].gasCharged).toBeLessThanOrEqual(DAILY_GAS);

  await platform.db.update(relays).set({ createdAt: sql`now() - interval '1 day'` });
  await eventually(answered).toHaveLength(6);
});
