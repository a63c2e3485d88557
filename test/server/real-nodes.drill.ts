// Everything at once: providers that lag, limit and fail, rollups' fees, reorgs and restarts. Then the books are checked.
import { setTimeout as sleep } from "node:timers/promises";
import { parseEther, parseGwei, stringToHex } from "viem";
import { expect, onTestFinished, test } from "vitest";
import { toMintRequest } from "../../lib/protocol/vouchers/mint-request.ts";
import { startBridging } from "../support/bridging.ts";
import { fundedWallet, randomAddress } from "../support/chain.ts";
import {
  type Deposit,
  expectDepositsPaidOnce,
  expectLedgerToMatch,
  expectRelayerToFinish,
  readPayouts,
} from "../support/chain-consistency.ts";
import { seededRandom, seeds } from "../support/node-proxy.ts";
import { arbitrumL1Gas, feeCap, gasCap, opStackL1Fee } from "../support/nodes/index.ts";
import { MAX_LAG_SECONDS, makeProviderFaulty } from "../support/provider-faults.ts";
import { addRelaying } from "../support/relaying.ts";
import { recordRelayStatuses } from "../support/status-history.ts";

const ROUNDS = 36;
/** Deep enough to take a relay's confirmation back, and not a deposit's. */
const REORG_DEPTH = 5;

async function start(seed: number) {
  const arbitrum = arbitrumL1Gas();
  const [nearRollup, farRollup] = seed % 2 ? [arbitrum, opStackL1Fee()] : [opStackL1Fee(), arbitrum];
  const chainWith = (rollup) => ({
    node: { blockSeconds: 0.25, baseFee: parseGwei("1") },
    behaviours: [feeCap(), gasCap(), rollup],
    // Twice the lag, since a loaded machine adds to it.
    chain: { confirmations: 2, bridgeConfirmations: 2 * REORG_DEPTH, lagSeconds: 2 * MAX_LAG_SECONDS },
  });
  const bridging = await startBridging({
    ...chainWith(nearRollup),
    second: chainWith(farRollup),
  });
  onTestFinished(bridging.stop);
  const sides = [
    { ...bridging.near, proxy: bridging.proxy, mining: bridging.mining },
    { ...bridging.far, proxy: bridging.secondProxy, mining: bridging.secondMining },
  ];
  return { world: await addRelaying(bridging), sides, arbitrum };
}

test.each(seeds)(
  "after every kind of trouble the database agrees with the chains, and never said otherwise (seed %i)",
  async (seed) => {
    const { world, sides, arbitrum } = await start(seed);
    const roll = seededRandom(seed);
    const token = await world.sponsoredToken();
    const stranger = await fundedWallet(world.rpc);
    const refusers = [await sides[1].receiver(), await sides[0].receiver()];
    const mints = await token.mints(ROUNDS);
    const unrelayed = await token.mints(ROUNDS);
    const holders = [];
    while (holders.length < ROUNDS / 4) {
      const holder = await token.holder("3");
      await world.owner.setBalance({ address: holder.address, value: parseEther("1") });
      holders.push({ ...holder, transfer: await holder.signTransfer({ to: randomAddress(), amount: 2 }) });
    }
    await world.owner.mine({ blocks: REORG_DEPTH });
    const statusChanges = await recordRelayStatuses(world.platform.db);
    const providers = await Promise.all(
      sides.map((side, index) => makeProviderFaulty(side, 100 * seed + index)),
    );

    const acknowledged = new Map();
    async function submit(list) {
      const answers = await world.submitAll(list).catch(() => []);
      for (const [index, { id }] of answers.entries()) if (id) acknowledged.set(id, list[index]);
    }
    /** It may lose a race with the relayer, or be dropped from the pool, so nobody waits for it. */
    const redeemAsStranger = ({ message, signature }) =>
      stranger
        .writeContract({
          ...token,
          functionName: "mintWithSignature",
          args: [toMintRequest(message), signature],
          chain: null,
        })
        .catch(() => {});

    const deposits: Deposit[] = [];
    async function deposit(side: number) {
      const [fails, isToken, revertAddress] = [roll() < 30, roll() < 50, randomAddress()];
      const to = fails ? refusers[side].address : randomAddress();
      const asset = isToken ? sides[side].token.address : undefined;
      const payload = fails ? stringToHex("fail") : undefined;
      const hash = await sides[side].send({ to, amount: 1, asset, payload, revert: { revertAddress } });
      deposits.push({ hash, side, fails, isToken, to, revertAddress });
    }

    const reorgs: { chainId: number; head: number; at: number }[] = [];
    async function reorg({ chainId, wallet, mining }: (typeof sides)[number]) {
      mining.paused = true;
      await sleep(300);
      // So that the server has read some of the blocks that go.
      await world.platform.indexer.refresh(chainId);
      // Reorgs that overlap would add up to a deeper one.
      const head = Number(await wallet.getBlockNumber());
      if (!reorgs.some((earlier) => earlier.chainId === chainId && head < earlier.head + REORG_DEPTH)) {
        reorgs.push({ chainId, head, at: Date.now() });
        await wallet.request({ method: "anvil_reorg", params: [REORG_DEPTH, []] } as never);
      }
      mining.paused = false;
    }

    const submissions = [];
    for (let round = 0; round < ROUNDS; round++) {
      // An earlier relay comes again, as from a client that lost its reply.
      const list = [mints[round], mints[roll() % (round + 1)]];
      if (round % 4 === 0) {
        const { wallet, transfer } = holders[round / 4];
        // Long before any reorg, holders spend the same tokens themselves, so that some relays rightly fail.
        const args = [randomAddress(), parseEther("2")];
        if (round < ROUNDS / 3)
          await wallet.writeContract({ ...token, functionName: "transfer", args, chain: null });
        list.push(transfer);
      }
      submissions.push(submit(list));
      await redeemAsStranger(roll() < 30 ? mints[round] : unrelayed[round]);
      if (round % 2) await deposit(roll() % 2);
      for (const provider of providers) if (roll() < 50) await provider.injectFault();
      arbitrum.gasPerByte = roll() < 10 ? 400 : 16;
      if (roll() < 10) await Promise.all(submissions).then(() => world.restart());
      // The first half has no reorg, so nothing can excuse a confirmation that is taken back then.
      if (round >= ROUNDS / 2 && round % 4 === 0) await reorg(sides[round % 8 ? 0 : roll() % 2]);
      await sleep(400);
    }
    await Promise.all(submissions);
    for (const provider of providers) provider.clearFaults();
    arbitrum.gasPerByte = 16;
    expect(acknowledged.size).toBeGreaterThan(ROUNDS / 2);

    await expectDepositsPaidOnce(world, sides, deposits);
    await expectRelayerToFinish(world);
    const payouts = await readPayouts(world, token.address);
    await expectLedgerToMatch(world, token.address, payouts);

    const changes = await statusChanges();
    for (const [id, { kind, message }] of acknowledged) {
      const [relay, transactionHash] = [await world.read({ id }), payouts.get(message.to)];
      if (transactionHash || kind === "mintWithSignature") {
        expect(changes.filter((change) => change.id === id && change.after === "failed")).toEqual([]);
        expect(relay).toMatchObject({ status: "confirmed", transactionHash });
      } else expect(relay).toMatchObject({ status: "failed", reason: expect.stringMatching(/TEST/) });
    }
    const isExcused = ({ chainId, confirmedIn, at }) =>
      reorgs.some((each) => each.chainId === chainId && each.at <= at && confirmedIn <= each.head);
    expect(changes.filter((change) => change.before === "confirmed" && !isExcused(change))).toEqual([]);
  },
  400_000,
);
