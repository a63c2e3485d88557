import { setTimeout as sleep } from "node:timers/promises";
import { bytesToHex, getAddress, getContract, type Hex, parseEther, parseGwei } from "viem";
import { foundry } from "viem/chains";
import type { SignedVoucher } from "../lib/protocol/api/vouchers.ts";
import { tokenAbi } from "../lib/protocol/generated/token.abi.ts";
import { inSlices } from "../lib/protocol/in-slices.ts";
import { limits } from "../lib/protocol/limits.ts";
import { toMintRequest } from "../lib/protocol/vouchers/mint-request.ts";
import { fundedWallet, walletOn } from "../test/support/chain.ts";
import { mintRelay } from "../test/support/relays.ts";
import { type Sandbox, startSandbox } from "../test/support/sandbox.ts";
import { type Figure, residentMiB } from "./figure.ts";

const MINTS = 2_000;
const DRAINED = 20_000;
/** thirdweb's ERC20SignatureMint, in a multicall of 50. */
const PEER_BATCHED = 63_974;

async function onSandbox(measure: (sandbox: Sandbox) => Promise<Figure[]>): Promise<Figure[]> {
  const sandbox = await startSandbox({ flags: ["--block-time", "1"] });
  return measure(sandbox).finally(sandbox.stop);
}

function issue({ admin, contracts }: Sandbox, count: number): Promise<SignedVoucher[]> {
  const to = (): Hex => getAddress(bytesToHex(crypto.getRandomValues(new Uint8Array(20))));
  return admin
    .contract(contracts.token)
    .erc20.signature.generateBatch(Array.from({ length: count }, () => ({ to: to(), quantity: "100" })));
}

async function submit({ admin, contracts }: Sandbox, vouchers: SignedVoucher[]): Promise<void> {
  for await (const slice of inSlices(vouchers, limits.batchRelays)) {
    const relays = slice.map((voucher) => mintRelay(contracts.token, voucher));
    const refused = (await admin.relays.submitBatch(relays)).find((answer) => "error" in answer);
    if (refused) throw new Error(`The relayer refused a mint: ${JSON.stringify(refused)}`);
  }
}

async function untilConfirmed(
  { admin }: Sandbox,
  total: number,
  watch?: (confirmed: number) => void,
): Promise<void> {
  for (;;) {
    const { counts, pause } = await admin.request("GET /api/v1/relayer");
    if (counts.failed > 0 || pause) throw new Error(pause ?? `${counts.failed} relays failed.`);
    watch?.(counts.confirmed);
    if (counts.confirmed >= total) return;
    await sleep(watch ? 500 : 100);
  }
}

/** Returns the mints per second, from the first submission until the last wallet is known to have its tokens. */
async function rateOf(sandbox: Sandbox, land: (vouchers: SignedVoucher[]) => Promise<void>): Promise<number> {
  const vouchers = await issue(sandbox, MINTS);
  const { read } = getContract({
    address: sandbox.contracts.token,
    abi: tokenAbi,
    client: walletOn(sandbox.rpc),
  });
  const supply = await read.totalSupply();
  const start = performance.now();
  await land(vouchers);
  const rate = MINTS / ((performance.now() - start) / 1000);
  if ((await read.totalSupply()) - supply !== BigInt(MINTS) * parseEther("100"))
    throw new Error("Not every voucher was minted.");
  return rate;
}

/** One key sends a transaction for each voucher without waiting for any. With `tuned`, viem estimates no gas or fees. */
async function sendEach(
  { rpc, contracts }: Sandbox,
  vouchers: SignedVoucher[],
  tuned: boolean,
): Promise<void> {
  const wallet = await fundedWallet(rpc);
  const known = tuned
    ? { gas: 100_000n, maxFeePerGas: parseGwei("1000"), maxPriorityFeePerGas: parseGwei("1") }
    : {};
  let hash: Hex = "0x";
  for (const [nonce, { payload, signature }] of vouchers.entries()) {
    const args = [toMintRequest(payload), signature] as const;
    hash = await wallet.writeContract({
      address: contracts.token,
      abi: tokenAbi,
      functionName: "mintWithSignature",
      args,
      chain: foundry,
      nonce,
      ...known,
    });
  }
  await wallet.waitForTransactionReceipt({ hash, checkReplacement: false });
}

export function measureRelays(): Promise<Figure[]> {
  return onSandbox(async (sandbox) => {
    const ours = await rateOf(sandbox, async (vouchers) => {
      await submit(sandbox, vouchers);
      await untilConfirmed(sandbox, MINTS);
    });
    await sleep(2_000);
    const gas = (await sandbox.admin.request("GET /api/v1/relayer")).days.reduce(
      (total, day) => total + day.gas,
      0,
    );
    const rate = { name: "Confirmed mints, 2,000 in 1 s blocks", unit: "a second", ours };
    return [
      {
        name: "Sponsored mint under load, whole receipts",
        unit: "gas",
        ours: gas / MINTS,
        baseline: PEER_BATCHED,
        baselineName: "thirdweb, batched",
        target: "42,000",
      },
      {
        ...rate,
        baseline: await rateOf(sandbox, (all) => sendEach(sandbox, all, false)),
        baselineName: "viem, one transaction each",
        target: "3x",
      },
      {
        ...rate,
        baseline: await rateOf(sandbox, (all) => sendEach(sandbox, all, true)),
        baselineName: "the same, gas and fees given",
        target: "",
      },
    ];
  });
}

/** Measures the server's resident memory while it takes in and drains a long queue. */
export function measureDrain(): Promise<Figure[]> {
  return onSandbox(async (sandbox) => {
    const vouchers = [...(await issue(sandbox, DRAINED / 2)), ...(await issue(sandbox, DRAINED / 2))];
    const submitting = submit(sandbox, vouchers);
    const peaks = [0, 0, 0, 0];
    const watching = untilConfirmed(sandbox, DRAINED, (confirmed) => {
      const quarter = Math.min(3, Math.floor((4 * confirmed) / DRAINED));
      peaks[quarter] = Math.max(peaks[quarter] ?? 0, residentMiB([Number(sandbox.launcher.pid)]));
    });
    await Promise.all([submitting, watching]);
    const [first = 0, , , last = 0] = peaks;
    return [
      {
        name: "Peak memory, last quarter of 20,000 relays",
        unit: "MiB",
        ours: last,
        baseline: first,
        baselineName: "the first quarter",
        target: "flat",
      },
    ];
  });
}
