import { sql } from "drizzle-orm";
import type { Database } from "../../lib/platform/db/database.ts";

type Change = {
  id: string;
  chainId: number;
  reason: string | null;
  before: string;
  after: string;
  confirmedIn: number | null;
  at: number;
};

/** Has the database note every change of a relay's status, however brief. Gives a function that lists them. */
export async function recordRelayStatuses(db: Database) {
  await db.execute(sql`create table status_changes (change jsonb not null)`);
  await db.execute(sql`
    create function note_status() returns trigger language plpgsql as $$ begin
      insert into status_changes values (jsonb_build_object(
        'id', new.id, 'before', old.status, 'after', new.status, 'confirmedIn', old.confirmed_in,
        'chainId', new.chain_id, 'reason', new.reason, 'at', extract(epoch from clock_timestamp()) * 1000));
      return new;
    end $$`);
  await db.execute(sql`
    create trigger note_status after update on relays for each row
    when (old.status <> new.status) execute function note_status()`);
  return async () => {
    const rows = await db.select({ change: sql<Change>`change` }).from(sql`status_changes`);
    return rows.map(({ change }) => change);
  };
}
