import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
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

test("the first release's indexer goes on from where it was", async () => {
  const postgres = await postgresForThisRun();
  const where = { url: postgres?.url, folder: join(scratchFolder(), "database") };
  const [current, behind, unread] = [randomAddress(), randomAddress(), randomAddress()];
  const old = await openDatabase({ ...where, migrations: releasedMigrations() });
  await old.db.execute("insert into indexed_blocks values (1, 90, '0x01', 1000), (1, 100, '0x02', 1100)");
  await old.db.execute(
    `insert into indexed_contracts values (1, '${current}', 5, null), (1, '${behind}', 0, 41), (2, '${unread}', 7, 7)`.toLowerCase(),
  );
  await old.db.execute(
    `insert into tokens (chain_id, address, name, symbol, decimals, listed) values
      (1, '${current}', 'ours', 'a', 18, true), (1, '${behind}', 'foreign', 'b', 6, true)`.toLowerCase(),
  );
  await old.db.execute(`insert into token_signers values (1, '${current}', '${unread}')`.toLowerCase());
  await old.close();

  const { db, close } = await openDatabase({ ...where, migrations: "migrations" });
  onTestFinished(async () => {
    await close();
    await postgres?.drop();
  });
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
