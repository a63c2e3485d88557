import { availableParallelism, cpus } from "node:os";
import { startAnvil } from "../lib/sandbox/chain/anvil.ts";
import { measureBatch } from "./batch.ts";
import type { Figure } from "./figure.ts";
import { measureGas } from "./gas.ts";
import { measurePayments } from "./payments.ts";
import { measureDrain, measureRelays } from "./relays.ts";
import { measureRequests } from "./requests.ts";
import { measureScale } from "./scale.ts";
import { measureSigning } from "./signing.ts";
import { measureUpload } from "./upload.ts";

async function onFreshChain(measure: (rpc: string) => Promise<Figure[]>): Promise<Figure[]> {
  const anvil = await startAnvil({ port: 0 });
  return measure(anvil.rpc).finally(anvil.stop);
}

const benches: Record<string, () => Promise<Figure[]>> = {
  gas: () => onFreshChain(measureGas),
  signing: measureSigning,
  batch: measureBatch,
  relays: measureRelays,
  drain: measureDrain,
  upload: measureUpload,
  payments: measurePayments,
  scale: measureScale,
  requests: measureRequests,
};

function print({ name, unit, ours, baseline, baselineName, target }: Figure): void {
  const whole = (value: number): string => Math.round(value).toLocaleString("en-US").padStart(8);
  const ratio = (baseline === 0 ? "" : `${(ours / baseline).toFixed(2)}x`).padStart(7);
  console.log(
    `${name.padEnd(50)}${whole(ours)} ${unit.padEnd(9)}${ratio} of${whole(baseline)}  ${baselineName.padEnd(32)}${target && `target ${target}`}`,
  );
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in benches));
if (unknown)
  throw new Error(`There is no bench "${unknown}". Choose from: ${Object.keys(benches).join(", ")}.`);

console.log(`Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
for (const [name, measure] of Object.entries(benches)) {
  if (asked.length === 0 || asked.includes(name)) for (const figure of await measure()) print(figure);
}
