import { and, eq } from "drizzle-orm";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { formatUnits } from "viem";
import { nowSeconds } from "../protocol/time.ts";
import type { Chain, Chains } from "./chain/chains.ts";
import { confirmedNumber } from "./chain/confirmations.ts";
import type { Database } from "./db/database.ts";
import { HEAD_MAX_AGE_MS } from "./health.ts";
import { countFollowed } from "./indexer/following.ts";
import { newestReadBlock } from "./indexer/indexed-blocks.ts";
import type { Leader } from "./jobs/leader.ts";
import type { Problems } from "./problems/problems.ts";
import type { Relayer } from "./relayer/relayer.ts";
import { relays } from "./relayer/schema.ts";
import { isUnfinished } from "./relayer/settle/finish-relays.ts";
import type { Vault } from "./vault/vault.ts";

export type Metrics = {
  countRequest(served: { route: string; status: number; ms: number }): void;
  serve(): Promise<Response>;
};

export type ChainGauge = { name: string; help: string; read(chain: Chain, db: Database): Promise<number> };

type Parts = {
  db: Database;
  chains: Chains;
  vault: Vault;
  relayer: Relayer;
  problems: Problems;
  leader: Leader;
};

/** Balances are cached, since reading them at every scrape would cost more than all else an idle server does. */
const BALANCE_MAX_AGE_MS = 300_000;

export function openMetrics(
  { db, chains, vault, relayer, problems, leader }: Parts,
  gauges: ChainGauge[],
): Metrics {
  const register = new Registry();
  const registers = [register];
  collectDefaultMetrics({ register });

  /** A value that cannot be read is left out, so that an outage does not hide the rest. */
  function addChainGauge(name: string, help: string, read: ChainGauge["read"]): void {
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

  addChainGauge("relays_waiting", "Relays that are queued or submitted", ({ id }) =>
    db.$count(relays, and(eq(relays.chainId, id), isUnfinished)),
  );
  addChainGauge("relayer_paused", "1 while the queue needs an operator", async ({ id }) =>
    relayer.pauseOf(id) ? 1 : 0,
  );
  const lowestBalances = new Map<number, { coins: number; at: number }>();
  addChainGauge(
    "relayer_balance",
    "The poorest sender's coins",
    async ({ id, client, nativeCurrency, lagSeconds }) => {
      const known = lowestBalances.get(id);
      if (known && lagSeconds && Date.now() - known.at < BALANCE_MAX_AGE_MS) return known.coins;
      const balances = await Promise.all(vault.senders.map((address) => client.getBalance({ address })));
      const coins = Math.min(
        ...balances.map((balance) => Number(formatUnits(balance, nativeCurrency.decimals))),
      );
      lowestBalances.set(id, { coins, at: Date.now() });
      return coins;
    },
  );
  addChainGauge("indexer_lag_blocks", "Confirmed blocks that are not read yet", async (chain) => {
    const confirmed = await confirmedNumber(chain, await chain.head.recent(HEAD_MAX_AGE_MS));
    return Math.max(0, confirmed - ((await newestReadBlock(db, chain.id))?.number ?? -1));
  });
  addChainGauge("contracts_followed", "Contracts whose logs are read", ({ id }) => countFollowed(db, id));
  addChainGauge("head_age_seconds", "The age of the newest block that any node has shown", async ({ head }) =>
    Math.max(0, nowSeconds() - (await head.recent(HEAD_MAX_AGE_MS)).time),
  );
  addChainGauge("problems", "What the server cannot get past, on this chain or on all", async ({ id }) => {
    return (await problems.list()).filter(({ chainId }) => (chainId ?? id) === id).length;
  });
  for (const { name, help, read } of gauges) addChainGauge(name, help, read);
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
