import { existsSync } from "node:fs";
import { rename } from "node:fs/promises";
import type { PoolClient } from "pg";
import { StartupError } from "../config/startup-error.ts";
import { copyTables } from "./copy-tables.ts";
import type { OpenDatabase } from "./database.ts";
import { openEmbedded } from "./embedded.ts";

/** `url` is a PostgreSQL server's. Without one, the database is the embedded one in `folder`. */
export type Whereabouts = { url?: string; folder: string; migrations: string };

const SIGNER = "select address from vault_keys where role = 'vouchers'";

export async function openDatabase(where: Whereabouts): Promise<OpenDatabase> {
  const { url, folder, migrations } = where;
  if (url) {
    const { openPostgres } = await import("./postgres.ts");
    return openPostgres(url, migrations, (client) => moveIn(where, client));
  }
  if (existsSync(folder) || !existsSync(`${folder}.moved`)) return openEmbedded(folder, migrations);
  throw new StartupError("This folder's database has moved to PostgreSQL. Set DATABASE_URL.");
}

/** Takes over an embedded database, if there is one. It is set aside, since two copies would spend the same nonces. */
async function moveIn({ folder, migrations }: Whereabouts, client: PoolClient): Promise<void> {
  if (!existsSync(folder)) return;
  const embedded = await openEmbedded(folder, migrations);
  try {
    const [ours] = (await embedded.client.query<{ address: string }>(SIGNER)).rows;
    const [theirs] = (await client.query<{ address: string }>(SIGNER)).rows;
    if (!theirs) await copyTables(embedded.client, client);
    else if (ours && ours.address !== theirs.address) {
      throw new StartupError(
        `${folder} and DATABASE_URL hold different servers' data. Give an empty database to move the folder's to, or choose another --data.`,
      );
    }
  } finally {
    await embedded.close();
  }
  await rename(folder, `${folder}.moved`);
}
