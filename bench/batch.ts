import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { getAddress } from "viem";
import { viemSigner } from "../lib/platform/vault/signers.ts";
import { type Sandbox, startSandbox } from "../test/support/sandbox.ts";
import { type Figure, median } from "./figure.ts";
import { signingRate } from "./signing.ts";

const BATCH = 10_000;
const ROUNDS = 3;

type Round = { seconds: number; longestWait: number };

/** Issues one batch over HTTP, while a second client keeps asking for something that needs the database and the chain. */
async function issueBatch({ admin, contracts }: Sandbox): Promise<Round> {
  const requests = Array.from({ length: BATCH }, () => ({
    to: getAddress(`0x${randomBytes(20).toString("hex")}`),
    quantity: "100",
  }));
  let issuing = true;
  let longestWait = 0;
  const otherClient = (async () => {
    while (issuing) {
      const asked = performance.now();
      await admin.request("GET /api/health");
      longestWait = Math.max(longestWait, performance.now() - asked);
      await sleep(50);
    }
  })();

  const start = performance.now();
  const vouchers = await admin.contract(contracts.token).erc20.signature.generateBatch(requests);
  const seconds = (performance.now() - start) / 1000;
  issuing = false;
  await otherClient;

  const last = await admin.request("GET /api/v1/vouchers/:id", { params: { id: vouchers.at(-1)?.id ?? "" } });
  if (last.payload.to !== requests.at(-1)?.to) throw new Error("The batch's last voucher was not stored.");
  return { seconds, longestWait };
}

export async function measureBatch(): Promise<Figure[]> {
  const sandbox = await startSandbox();
  const rounds: Round[] = [];
  try {
    for (let round = 0; round < ROUNDS; round++) rounds.push(await issueBatch(sandbox));
  } finally {
    await sandbox.stop();
  }
  const seconds = median(rounds.map((round) => round.seconds));
  return [
    {
      name: "A batch of 10,000 over HTTP, stored",
      unit: "a second",
      ours: BATCH / seconds,
      baseline: await signingRate(viemSigner, BATCH),
      baselineName: "viem, only signing",
      target: "4x",
    },
    {
      name: "Longest wait of another request meanwhile",
      unit: "ms",
      ours: Math.max(...rounds.map((round) => round.longestWait)),
      baseline: seconds * 1000,
      baselineName: "the batch itself",
      target: "answered",
    },
  ];
}
