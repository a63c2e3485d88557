import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { drizzle } from "drizzle-orm/node-postgres";
import { migrate } from "drizzle-orm/node-postgres/migrator";
import { PgBoss } from "pg-boss";
import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "../../lib/platform/db/open-database.ts";
import { scratchFolder } from "../support/instance.ts";
import { createPostgres, query } from "../support/postgres.ts";

/** A database as Supabase hands one out: its owner is no superuser, and all that it creates is granted to others. */
async function hostedDatabase() {
  const postgres = await createPostgres();
  const suffix = randomUUID().slice(0, 8);
  const [owner, anon, service, backup] = ["owner", "anon", "service", "backup"].map(
    (name) => `${name}_${suffix}`,
  );
  const asAdmin = (text: string) => query(postgres.url, text);
  await asAdmin(`
    create role ${owner} login password 'p'; create role ${anon}; create role ${service} login; create role ${backup} login;
    alter database ${new URL(postgres.url).pathname.slice(1)} owner to ${owner}`);
  onTestFinished(async () => {
    await postgres.drop();
    await query(`${process.env.TEST_DATABASE_URL}`, `drop role ${owner}, ${anon}, ${service}, ${backup}`);
  });
  const url = Object.assign(new URL(postgres.url), { username: owner, password: "p" }).href;
  const defaults = ["tables", "sequences", "functions", "schemas"].map(
    (kind) => `alter default privileges grant all on ${kind} to ${service}, public`,
  );
  await query(
    url,
    `${defaults.join(";")};
    alter default privileges in schema public grant all on tables to ${anon} with grant option;
    alter default privileges in schema public grant all on sequences to ${anon};
    create table their_notes (id serial);
    create function their_sum() returns int return 1`,
  );

  async function reachedBy(role: string) {
    const { rows } = await asAdmin(`
      select relname as name from pg_class where relnamespace::regnamespace::text in ('public', 'drizzle', 'pgboss') and
        case when relkind = 'S' then has_sequence_privilege('${role}', oid, 'usage, select, update')
        when relkind in ('r', 'p', 'v') then has_table_privilege('${role}', oid, 'select, insert, update, delete, truncate, references, trigger') end
      union select proname from pg_proc where pronamespace::regnamespace::text in ('public', 'drizzle', 'pgboss')
        and has_function_privilege('${role}', oid, 'execute')
      union select nspname from pg_namespace where nspname in ('drizzle', 'pgboss') and has_schema_privilege('${role}', oid, 'usage, create')
      order by 1`);
    return rows.map(({ name }) => name);
  }

  async function start({ jobs = false } = {}) {
    const folder = join(scratchFolder(), "database");
    const database = await openDatabase({ url, folder, migrations: "migrations" });
    if (jobs) await sendJob(await database.openJobs(), "webhooks");
    await database.close();
  }
  return { url, anon, service, backup, reachedBy, start };
}

async function sendJob(boss: PgBoss, name: string) {
  await boss.start();
  await boss.createQueue(name);
  expect(await boss.send(name)).toEqual(expect.any(String));
  await boss.stop({ graceful: false });
}

const THEIRS = ["their_notes", "their_notes_id_seq", "their_sum"];

test("default grants reach nothing of ours at any moment of a first start, and still reach what is theirs", async () => {
  const { url, anon, service, reachedBy, start } = await hostedDatabase();
  const everReached = new Set<string>();
  let isStarting = true;
  const starting = Promise.all([start(), start()]).finally(() => {
    isStarting = false;
  });
  while (isStarting) for (const name of await reachedBy(anon)) everReached.add(name);
  await starting;
  expect([...everReached]).toEqual(THEIRS);

  await start({ jobs: true });
  for (const role of [anon, service]) expect(await reachedBy(role)).toEqual(THEIRS);
  await query(url, "create table their_next ()");
  expect(await reachedBy(anon)).toContain("their_next");
});

test("an old database loses its default grants, even withdrawn ones, and keeps a grant made by hand", async () => {
  const { url, anon, service, backup, reachedBy, start } = await hostedDatabase();
  const released = drizzle(url);
  await migrate(released, { migrationsFolder: "migrations" });
  await released.$client.end();
  await sendJob(new PgBoss(url), "webhooks");
  await query(
    url,
    `alter default privileges in schema public revoke all on tables from ${anon};
    alter default privileges in schema public revoke all on sequences from ${anon};
    grant select on vouchers to ${backup}`,
  );
  expect(await reachedBy(anon)).toEqual(
    expect.arrayContaining(["vault_keys", "job", "create_queue", "drizzle"]),
  );

  await start();
  for (const role of [anon, service]) expect(await reachedBy(role)).toEqual(THEIRS);
  expect(await reachedBy(backup)).toEqual([...THEIRS, "vouchers"]);
});

test("a job queue that another program uses keeps its grants", async () => {
  const { url, service, reachedBy, start } = await hostedDatabase();
  await sendJob(new PgBoss(url), "their-mail");
  await start({ jobs: true });
  const reached = await reachedBy(service);
  expect(reached).toContain("job");
  expect(reached).not.toContain("vault_keys");
});
