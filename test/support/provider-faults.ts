import { parseGwei } from "viem";
import type { TestWallet } from "./chain.ts";
import { failAtRandom, type NodeProxy, seededRandom } from "./node-proxy.ts";
import * as nodes from "./nodes/index.ts";

type Target = { proxy: NodeProxy; wallet: TestWallet; mining: nodes.TestNode["mining"] };

/** No injected lag is longer than this, so a server that is configured for this much lag must get everything right. */
export const MAX_LAG_SECONDS = 5;

/** Makes a chain's provider lag, limit and fail. `injectFault` adds a random fault, and `clearFaults` ends them all. */
export async function makeProviderFaulty({ proxy, wallet, mining }: Target, seed: number) {
  const roll = seededRandom(seed);
  const pick = <Item>(items: readonly Item[]) => items[roll() % items.length];
  const range = await proxy.add(nodes.logRangeLimit({ blocks: 1_000 }));
  const lag = await proxy.add(nodes.loadBalanced({ share: 0.2, seconds: 2, seed }));
  const rate = await proxy.add(nodes.rateLimit({ perSecond: 1_000 }));
  const frozen = Object.assign(await proxy.add(nodes.frozenHead()), { on: false });
  await proxy.add(nodes.logResultLimit({ logs: 100 }));
  await proxy.add(nodes.hostedGeth());

  const timers: NodeJS.Timeout[] = [];
  /** Changes some settings for a while. */
  function briefly<Settings extends object>(
    seconds: number,
    target: Settings,
    during: Partial<Settings>,
    after: Partial<Settings>,
  ) {
    Object.assign(target, during);
    timers.push(setTimeout(() => Object.assign(target, after), seconds * 1000));
  }

  const faults = [
    () =>
      Object.assign(lag, {
        share: pick([0.1, 0.3, 0.6]),
        seconds: pick([1, 2, 3]),
        logs: pick(["cut", "cut", "refuse"]),
      }),
    () => Object.assign(range, { blocks: pick([5, 10, 1_000]), style: pick(nodes.rangeLimitStyles) }),
    () => {
      const style = pick(["gateway", "alchemy", "infura in body", "base in body"] as const);
      briefly(1, rate, { perSecond: 0, style, retryAfter: pick([undefined, 1]) }, { perSecond: 1_000 });
    },
    () => frozen.on || briefly(3, frozen, { on: true, head: undefined }, { on: false }),
    () =>
      briefly(3, proxy.faults, { intercept: failAtRandom(seededRandom(roll())) }, { intercept: undefined }),
    () => briefly(1, proxy.faults, { down: true }, { down: false }),
    () => briefly(2, mining, { baseFee: parseGwei(`${2 + roll()}`) }, { baseFee: parseGwei("1") }),
    () => wallet.request({ method: "anvil_dropAllTransactions" } as never),
  ];

  return {
    injectFault: () => pick(faults)(),
    clearFaults() {
      for (const timer of timers) clearTimeout(timer);
      Object.assign(proxy.faults, { down: false, intercept: undefined });
      mining.baseFee = parseGwei("1");
      proxy.reset();
    },
  };
}
