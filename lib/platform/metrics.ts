import { and, eq } from "drizzle-orm";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { formatUnits } from "viem";
import type { Chain } from "./chain/chains.ts";
import { confirmedBlock } from "./chain/find-block.ts";
import type { Database } from "./db/database.ts";
import { newestMark } from "./indexer/progress.ts";
import type { Leader } from "./jobs/leader.ts";
import type { Platform } from "./platform.ts";
import { relays } from "./relayer/schema.ts";
import { isUnfinished } from "./relayer/settle.ts";

export type Metrics = {
  countRequest(served: { route: string; status: number; ms: number }): void;
  serve(): Promise<Response>;
};

export type ChainGauge = { name: string; help: string; read(chain: Chain, db: Database): Promise<number> };

type Parts = Pick<Platform, "db" | "chains" | "vault" | "relayer"> & { leader: Leader };

export function openMetrics({ db, chains, vault, relayer, leader }: Parts, gauges: ChainGauge[]): Metrics {
  const register = new Registry();
  const registers = [register];
  collectDefaultMetrics({ register });

  /** A value that cannot be read is left out, so that an outage does not hide the rest. */
  function perChain(name: string, help: string, read: ChainGauge["read"]): void {
    new Gauge({
      name: `countersign_${name}`,
      help,
      labelNames: ["chain"],
      registers,
      async collect() {
        this.reset();
        await Promise.allSettled(
          chains.all.map(async (chain) => this.set({ chain: chain.id }, await read(chain, db))),
        );
      },
    });
  }

  perChain("relays_waiting", "Relays that are queued or submitted", ({ id }) =>
    db.$count(relays, and(eq(relays.chainId, id), isUnfinished)),
  );
  perChain("relayer_paused", "1 while the queue needs an operator", async ({ id }) =>
    relayer.pauseOf(id) ? 1 : 0,
  );
  perChain("relayer_balance", "The poorest sender's coins", async ({ client, nativeCurrency }) => {
    const balances = await Promise.all(vault.senders.map((address) => client.getBalance({ address })));
    return Math.min(...balances.map((balance) => Number(formatUnits(balance, nativeCurrency.decimals))));
  });
  perChain("indexer_lag_blocks", "Confirmed blocks that are not read yet", async (chain) =>
    Math.max(0, (await confirmedBlock(chain)) - ((await newestMark(db, chain.id))?.number ?? -1)),
  );
  for (const { name, help, read } of gauges) perChain(name, help, read);
  const leading = new Gauge({
    name: "countersign_leader",
    help: "1 on the instance that does the background work",
    registers,
  });
  const requests = new Histogram({
    name: "countersign_request_seconds",
    help: "Time to answer, by route and status",
    labelNames: ["route", "status"],
    buckets: [0.01, 0.05, 0.25, 1, 5, 30],
    registers,
  });

  return {
    countRequest: ({ route, status, ms }) => requests.observe({ route, status }, ms / 1000),
    async serve() {
      leading.set(leader.isLeading() ? 1 : 0);
      return new Response(await register.metrics(), { headers: { "content-type": register.contentType } });
    },
  };
}
