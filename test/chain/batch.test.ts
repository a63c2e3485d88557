import fc from "fast-check";
import {
  type Address,
  bytesToHex,
  encodeErrorResult,
  encodeFunctionData,
  type Hex,
  parseEventLogs,
  size,
} from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  BATCHER_ADDRESS,
  type BatchCall,
  batcherDeployment,
  decodeBatch,
  decodeSimulation,
  encodeBatch,
  encodeSimulation,
  failuresIn,
  gasForBatch,
} from "../../lib/protocol/chain/batcher.ts";
import { batcherAbi } from "../../lib/protocol/generated/batcher.abi.ts";
import { startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { deployFixture, fundedWallet, randomAddress, type TestWallet } from "../support/chain.ts";

let anvil: Awaited<ReturnType<typeof startAnvil>>;
let wallet: TestWallet;
let target: Awaited<ReturnType<typeof deployFixture>>;
/** Addresses that run the target's code: itself, a copy, and an EIP-7702 account that delegates to a third. */
let targets: Address[];

beforeAll(async () => {
  anvil = await startAnvil({ port: 0 });
  wallet = await fundedWallet(anvil.rpc);
  await send(batcherDeployment);
  target = await deployFixture(wallet, "TestTarget");
  const copy = await deployFixture(wallet, "TestTarget");
  const delegate = await deployFixture(wallet, "TestTarget");
  const delegating = randomAddress();
  await wallet.setCode({ address: delegating, bytecode: `0xef0100${delegate.address.slice(2)}` });
  targets = [target.address, copy.address, delegating];
});

afterAll(() => anvil.stop());

async function send(transaction: { to: Address; data: Hex; gas?: bigint }) {
  const hash = await wallet.sendTransaction({ ...transaction, chain: null });
  return wallet.waitForTransactionReceipt({ hash });
}

const run = (calls: BatchCall[], gas = gasForBatch(calls)) =>
  send({ to: BATCHER_ADDRESS, data: encodeBatch(calls), gas });

async function simulate(calls: BatchCall[], gas = 30_000_000n) {
  const { data = "0x" } = await wallet.call({ to: BATCHER_ADDRESS, data: encodeSimulation(calls), gas });
  return decodeSimulation(data);
}

function call(gas: number, functionName: string, ...args: unknown[]): BatchCall {
  return { to: target.address, gas, data: encodeFunctionData({ abi: target.abi, functionName, args }) };
}

type Receipt = Awaited<ReturnType<typeof send>>;

const note = (id: number) => call(10_000, "note", id);
const worstCase = (gas: number) => call(gas, "finish", 150, 256, true);
const times = (count: number, each: BatchCall) => Array.from({ length: count }, () => each);
const zeros = (count: number): Hex => `0x${"00".repeat(count)}`;
const failures = ({ logs }: Receipt) => failuresIn(logs, wallet.account.address);
const noted = ({ logs }: Receipt) =>
  parseEventLogs({ abi: target.abi, logs }).map(({ args }) => Number((args as { id: bigint }).id));
const noCode = (to: Address) =>
  encodeErrorResult({ abi: batcherAbi, errorName: "TargetHasNoCode", args: [to] });

test("the batcher is deployed at an address that does not move", async () => {
  expect(BATCHER_ADDRESS).toBe("0xB3F6fb7ad90Dd0076779fbEe76ab250590B2Fda1");
  expect(await wallet.getCode({ address: BATCHER_ADDRESS })).toBeDefined();
});

describe("a batch", () => {
  test("runs its calls in order, each on its own target", async () => {
    const order = [0, 0, 1, 2, 0].map((index) => targets[index]);
    const receipt = await run(order.map((to, id) => ({ ...note(id), to })));
    expect(noted(receipt)).toEqual([0, 1, 2, 3, 4]);
    expect(receipt.logs.map(({ address }) => address)).toEqual(
      [...order, BATCHER_ADDRESS].map((to) => to.toLowerCase()),
    );
    expect(failures(receipt).size).toBe(0);
  });

  test("is not spoiled by a revert, burned gas, a huge reply or a target with no code", async () => {
    const nobody = randomAddress();
    const receipt = await run([
      note(0),
      call(50_000, "finish", 50_000, 4, true),
      call(200_000, "burnAllGas"),
      call(1_000_000, "finish", 1_000_000, 600_000, true),
      { to: nobody, data: "0x", gas: 10_000 },
      call(1_000_000, "finish", 1_000_000, 600_000, false),
      note(6),
    ]);
    expect(noted(receipt)).toEqual([0, 6]);
    expect([...failures(receipt)]).toEqual([
      [1, zeros(4)],
      [2, "0x"],
      [3, zeros(256)],
      [4, noCode(nobody)],
    ]);
  });

  test("reverts as a whole when a call cannot have its limit, and never reads as a success", async () => {
    const receipt = await run([note(0), call(500_000, "note", 1)], 400_000n);
    expect(receipt.status).toBe("reverted");
    expect(() => failures(receipt)).toThrow(`No batch from ${wallet.account.address} finished`);
  });

  test("does not take the failures of a batch that a target ran for its own", async () => {
    const inner = encodeBatch([call(10_000, "burnAllGas")]);
    const receipt = await run([
      call(100_000, "forward", BATCHER_ADDRESS, inner),
      { to: BATCHER_ADDRESS, data: inner, gas: 100_000 },
    ]);
    expect(failures(receipt).size).toBe(0);
    expect([...failuresIn(receipt.logs, target.address).keys()]).toEqual([0]);
  });

  test("ignores the same events from another contract", async () => {
    const { logs } = await run([call(10_000, "burnAllGas")]);
    const [failed, finished] = logs;
    expect(failuresIn([{ ...failed, address: target.address }, finished], wallet.account.address).size).toBe(
      0,
    );
  });

  test.each([
    [{ gas: 2 ** 24 }, "Call 1 has a gas limit of 16777216"],
    [{ gas: 0.5 }, "Call 1 has a gas limit of 0.5"],
    [{ gas: -1 }, "Call 1 has a gas limit of -1"],
    [{ data: "0x123" }, "Call 1 has 1.5 bytes of data"],
    [{ to: "0x12" }, "Call 1 goes to 0x12, which is not an address"],
  ] as const)("refuses to encode %o", (change, message) => {
    expect(() => encodeBatch([note(0), { ...note(1), ...change }])).toThrow(message);
  });
});

test("a batch decodes to the calls that it was made of", () => {
  const anyCall = fc.record({
    to: fc.constantFrom(...targets.map((address) => address.toLowerCase() as Address)),
    gas: fc.nat(0xffffff),
    data: fc.uint8Array({ maxLength: 70 }).map((bytes) => bytesToHex(bytes)),
  });
  const roundTrip = (calls: BatchCall[]) => void expect(decodeBatch(encodeBatch(calls))).toEqual(calls);
  fc.assert(fc.property(fc.array(anyCall), roundTrip), { seed: 8037 });
});

describe("gasForBatch", () => {
  test.each([0, 1, 150])("covers %i calls at their worst, with little to spare", async (count) => {
    const calls = times(count, worstCase(60_000));
    const receipt = await run(calls);
    expect([...failures(receipt).values()].map(size)).toEqual(calls.map(() => 256));
    expect(gasForBatch(calls)).toBeLessThan((receipt.gasUsed * 102n) / 100n + 5_000n);
  });

  test("covers the calldata floor", async () => {
    const calls = [{ ...note(0), data: `${note(0).data}${"ff".repeat(20_000)}` as Hex }];
    const receipt = await run(calls);
    expect(noted(receipt)).toEqual([0]);
    expect(receipt.gasUsed).toBe(gasForBatch(calls));
  });

  test("covers any mix of limits, targets and lengths", async () => {
    const anyCall = fc
      .record({
        gas: fc.oneof(fc.nat(5_000), fc.nat(2_000_000)),
        to: fc.constantFrom(...targets, randomAddress()),
        padding: fc.nat(3_000),
      })
      .map(({ gas, to, padding }) => {
        const { data } = gas > 100_000 ? call(gas, "burnAllGas") : worstCase(gas);
        return { to, gas, data: `${data}${"00".repeat(padding)}` as Hex };
      });
    const finishes = async (calls: BatchCall[]) => {
      expect(failures(await run(calls)).size).toBe(calls.length);
    };
    await fc.assert(fc.asyncProperty(fc.array(anyCall, { maxLength: 8 }), finishes), {
      seed: 3009,
      numRuns: 30,
    });
  });
});

describe("a simulation", () => {
  test("reports each call's outcome and gas", async () => {
    const nobody = randomAddress();
    const outcomes = await simulate([
      note(0),
      worstCase(20_000),
      call(90_000, "burnAllGas"),
      { to: nobody, data: "0x", gas: 1 },
    ]);
    expect(outcomes.map(({ ok, revertData }) => [ok, revertData])).toEqual([
      [true, "0x"],
      [false, zeros(256)],
      [false, "0x"],
      [false, noCode(nobody)],
    ]);
    expect(outcomes[2].gasUsed).toBeGreaterThan(90_000);
    expect(outcomes[2].gasUsed).toBeLessThan(91_500);
    expect(outcomes[3].gasUsed).toBeGreaterThan(0);
  });

  test("tries 150 calls that are allowed 500,000 and use 50,000, within 30 million", async () => {
    const outcomes = await simulate(times(150, call(500_000, "finish", 450_000, 0, false)));
    expect(outcomes.filter(({ ok, gasUsed }) => ok && gasUsed > 50_000 && gasUsed < 55_000)).toHaveLength(
      150,
    );
  });

  test("marks the calls that it has no gas left for", async () => {
    const outcomes = await simulate(times(150, call(500_000, "burnAllGas")));
    const tried = outcomes.findIndex(({ gasUsed }) => gasUsed === 0);
    expect(tried).toBeGreaterThan(55);
    expect(outcomes.slice(tried)).toEqual(
      Array(150 - tried).fill({ ok: false, gasUsed: 0, revertData: "0x" }),
    );
  });

  test.each([1_000_000n, 1_500_000n, 1_700_000n])(
    "still answers when %i gas runs out amid the largest outcomes",
    async (gas) => {
      const outcomes = await simulate(times(150, worstCase(8_000)), gas);
      expect(size(outcomes[0].revertData)).toBe(256);
      expect(outcomes[149].gasUsed).toBe(0);
    },
  );
});
