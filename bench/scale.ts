import { rmSync } from "node:fs";
import type { Address } from "viem";
import { walletOn } from "../test/support/chain.ts";
import { temporaryFolder } from "../test/support/folders.ts";
import { adminClient, type HttpClient, signIn } from "../test/support/http.ts";
import { createPostgres } from "../test/support/postgres.ts";
import { mintRelay } from "../test/support/relays.ts";
import { startSandbox } from "../test/support/sandbox.ts";
import { type Figure, median } from "./figure.ts";
import { fillLedger } from "./fill-ledger.ts";

const ROUNDS = 41;
const CROWD = { wallets: 600, atOnce: 24 };

const READS = {
  "The ledger's first page": "GET /api/v1/vouchers",
  "A page deep in it": "GET /api/v1/vouchers?cursor=5000",
  "A campaign's expired vouchers": "GET /api/v1/vouchers?campaign=demo&status=expired",
  "A status that none has": "GET /api/v1/vouchers?status=cancelled",
  "A search for a wallet": "GET /api/v1/vouchers?search=0xc4ca4238a0b923820dcc509a6f75849b00000000",
  "Failed relays": "GET /api/v1/relays?status=failed",
  "The claim page": "GET /claim/demo",
};
/** These routes count every row, so they have no target. */
const TOTALS = {
  "The home page's totals": "GET /api/v1/overview",
  "The relayer's totals": "GET /api/v1/relayer",
};

type Server = { token: Address; admin: HttpClient; newcomer(): Promise<HttpClient>; stop(): Promise<void> };

/** Starts a server with this many stored vouchers, on PostgreSQL if `TEST_DATABASE_URL` is set. */
async function startWith(rows: number): Promise<Server> {
  const postgres = process.env.TEST_DATABASE_URL ? await createPostgres() : undefined;
  const options = { data: temporaryFolder(), env: postgres && { DATABASE_URL: postgres.url } };
  const empty = await startSandbox(options);
  await empty.stop();
  await fillLedger(options.data, postgres?.url, empty.contracts.token, rows);
  const sandbox = await startSandbox(options);
  return {
    token: sandbox.contracts.token,
    admin: adminClient(sandbox),
    newcomer: async () => (await signIn(sandbox.url, walletOn(sandbox.rpc).account)).client,
    async stop() {
      await sandbox.stop();
      await postgres?.drop();
      rmSync(options.data, { recursive: true });
    },
  };
}

async function time(client: HttpClient, route: string, body?: object): Promise<number> {
  const start = performance.now();
  const { status, text } = await client(route, body);
  if (status >= 300) throw new Error(`${route} gave ${text}`);
  return performance.now() - start;
}

const claim = (wallet: HttpClient): Promise<number> => time(wallet, "POST /api/v1/campaigns/demo/claim");

async function relayClaim({ newcomer, token }: Server): Promise<number> {
  const wallet = await newcomer();
  const { body: voucher } = await wallet("POST /api/v1/campaigns/demo/claim");
  return time(wallet, "POST /api/v1/relays", mintRelay(token, voucher));
}

async function claimsPerSecond({ newcomer }: Server): Promise<number> {
  const waiting: HttpClient[] = [];
  while (waiting.length < CROWD.wallets) waiting.push(await newcomer());
  const start = performance.now();
  await Promise.all(
    Array.from({ length: CROWD.atOnce }, async () => {
      for (let wallet = waiting.pop(); wallet; wallet = waiting.pop()) await claim(wallet);
    }),
  );
  return (CROWD.wallets * 1000) / (performance.now() - start);
}

export async function measureScale(): Promise<Figure[]> {
  const [small, large] = [await startWith(10_000), await startWith(1_000_000)];
  const baselineName = "with 10,000 stored";

  /** Requests alternate between the two servers, so that changes in the machine's load affect both equally. */
  async function compare(
    name: string,
    target: string,
    ask: (server: Server) => Promise<number>,
  ): Promise<Figure> {
    const rounds: [number, number][] = [];
    while (rounds.length < (target ? ROUNDS : 5)) rounds.push([await ask(small), await ask(large)]);
    const [baseline, ours] = [median(rounds.map(([ms]) => ms)), median(rounds.map(([, ms]) => ms))];
    return { name, unit: "ms", ours, baseline, baselineName, target };
  }

  try {
    const figures: Figure[] = [];
    for (const [name, route] of Object.entries({ ...READS, ...TOTALS }))
      figures.push(await compare(name, name in READS ? "2x" : "", ({ admin }) => time(admin, route)));
    figures.push(await compare("A claim", "2x", async ({ newcomer }) => claim(await newcomer())));
    figures.push(await compare("Having a claim relayed", "2x", relayClaim));
    const [baseline, ours] = [await claimsPerSecond(small), await claimsPerSecond(large)];
    return [
      ...figures,
      { name: `Claims, ${CROWD.atOnce} at once`, unit: "a second", ours, baseline, baselineName, target: "" },
    ];
  } finally {
    await Promise.all([small.stop(), large.stop()]);
  }
}
