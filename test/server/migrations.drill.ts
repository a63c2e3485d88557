import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { payments } from "../../lib/features/payments/schema.ts";
import { spendingByBudget } from "../../lib/features/sponsorships/budgets.ts";
import { authorizingAmong } from "../../lib/features/tokens/authorizing.ts";
import { openDatabase } from "../../lib/platform/db/open-database.ts";
import { readProgress } from "../../lib/platform/indexer/progress.ts";
import { randomAddress } from "../support/chain.ts";
import { scratchFolder } from "../support/instance.ts";
import { postgresForThisRun } from "../support/postgres.ts";

/** The first release had migrations 0000 to 0008. */
function releasedMigrations() {
  const folder = scratchFolder();
  cpSync("migrations", folder, { recursive: true });
  const path = join(folder, "meta/_journal.json");
  const journal = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(path, JSON.stringify({ ...journal, entries: journal.entries.slice(0, 9) }));
  return folder;
}

/** Fills a database of the first release with these statements, and opens it with the current code. */
async function upgrade(...statements: string[]) {
  const postgres = await postgresForThisRun();
  const where = { url: postgres?.url, folder: join(scratchFolder(), "database") };
  const old = await openDatabase({ ...where, migrations: releasedMigrations() });
  for (const statement of statements) await old.db.execute(statement.toLowerCase());
  await old.close();

  const { db, close } = await openDatabase({ ...where, migrations: "migrations" });
  onTestFinished(async () => {
    await close();
    await postgres?.drop();
  });
  return db;
}

test("the first release's indexer goes on from where it was", async () => {
  const [current, behind, unread] = [randomAddress(), randomAddress(), randomAddress()];
  const db = await upgrade(
    "insert into indexed_blocks values (1, 90, '0x01', 1000), (1, 100, '0x02', 1100)",
    `insert into indexed_contracts values (1, '${current}', 5, null), (1, '${behind}', 0, 41), (2, '${unread}', 7, 7)`,
    `insert into tokens (chain_id, address, name, symbol, decimals, listed) values
      (1, '${current}', 'ours', 'a', 18, true), (1, '${behind}', 'foreign', 'b', 6, true)`,
    `insert into token_signers values (1, '${current}', '${unread}')`,
  );
  expect(await authorizingAmong(db, 1, [current, behind])).toEqual([current]);
  const contracts = [
    { chainId: 1, address: current },
    { chainId: 1, address: behind },
    { chainId: 2, address: unread },
  ];
  expect(await Promise.all(contracts.map((contract) => readProgress(db, contract)))).toMatchObject([
    { firstBlock: 5, isReading: false, blocksLeft: 0, provenThrough: 100 },
    { firstBlock: 0, isReading: true, blocksLeft: 60, provenThrough: 40 },
    { firstBlock: 7, isReading: true, provenThrough: null },
  ]);
});

test("the first release's spending still counts, and its payments are still reserved", async () => {
  const [address, payer] = [randomAddress(), randomAddress()];
  const relay = (id: string, status: string, charged: number | null) =>
    `('${id}', 1, '${address}', 'kind', '${id}', 'effect', '0x', '${payer}', true, 5, 'a', 6, 70000, 90000, ${charged}, 20000, '${status}')`;
  const db = await upgrade(
    `insert into relays (id, chain_id, contract, kind, slot, effect, data, wallet, ordered, amount, symbol, decimals,
      gas_limit, gas_reserved, gas_charged, day, status)
      values ${relay("landed", "confirmed", 60_000)}, ${relay("waiting", "queued", null)}`,
    `insert into payments (id, binding, relay_id, chain_id, asset, symbol, decimals, amount, payer, pay_to, resource, turn_ends_at)
      values ('paid', 'binding', 'waiting', 1, '${address}', 'a', 6, 5, '${payer}', '${address}', 'url', 0)`,
  );
  expect(await spendingByBudget(db, { chainId: 1, address }, 20_000)).toEqual(
    new Map([["open", { gas: 150_000, cost: 0n }]]),
  );
  expect(await db.select().from(payments)).toMatchObject([{ relayId: "waiting", payer, awaitsGas: false }]);
});
