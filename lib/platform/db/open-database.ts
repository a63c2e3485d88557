import { existsSync } from "node:fs";
import { rename } from "node:fs/promises";
import type { PoolClient } from "pg";
import { StartupError } from "../config/startup-error.ts";
import { copyTables } from "./copy-tables.ts";
import type { OpenDatabase } from "./database.ts";
import { openEmbedded } from "./embedded.ts";

/** `url` is a PostgreSQL server's. Without one, the database is the embedded one in `folder`. */
export type DatabaseLocation = { url?: string; folder: string; migrations: string };

/** Two databases belong to the same server if they have the same voucher signer. */
const VOUCHER_SIGNER_QUERY = "select address from vault_keys where role = 'vouchers'";

export async function openDatabase(location: DatabaseLocation): Promise<OpenDatabase> {
  const { url, folder, migrations } = location;
  if (url) {
    const { openPostgres } = await import("./postgres.ts");
    return openPostgres(url, migrations, (client) => importEmbedded(location, client));
  }
  if (existsSync(folder) || !existsSync(`${folder}.moved`)) return openEmbedded(folder, migrations);
  throw new StartupError("This folder's database has moved to PostgreSQL. Set DATABASE_URL.");
}

/**
 * Copies the embedded database, if there is one, into PostgreSQL. Its folder is then renamed, since two live copies
 * would spend the same nonces.
 */
async function importEmbedded({ folder, migrations }: DatabaseLocation, client: PoolClient): Promise<void> {
  if (!existsSync(folder)) return;
  const embedded = await openEmbedded(folder, migrations);
  try {
    const [embeddedSigner] = (await embedded.client.query<{ address: string }>(VOUCHER_SIGNER_QUERY)).rows;
    const [postgresSigner] = (await client.query<{ address: string }>(VOUCHER_SIGNER_QUERY)).rows;
    if (!postgresSigner) await copyTables(embedded.client, client);
    else if (embeddedSigner && embeddedSigner.address !== postgresSigner.address) {
      throw new StartupError(
        `${folder} and DATABASE_URL hold different servers' data. Give an empty database to move the folder's to, or choose another --data.`,
      );
    }
  } finally {
    await embedded.close();
  }
  await rename(folder, `${folder}.moved`);
}
