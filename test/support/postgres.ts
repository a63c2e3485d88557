import { randomUUID } from "node:crypto";
import { Client } from "pg";

export async function query(url: string, text: string) {
  const client = new Client(url);
  await client.connect();
  return client.query(text).finally(() => client.end());
}

/** Creates an empty database on the server that `TEST_DATABASE_URL` names. */
export async function createPostgres() {
  const server = process.env.TEST_DATABASE_URL;
  if (!server)
    throw new Error("Set TEST_DATABASE_URL to a PostgreSQL server on which databases may be made.");
  const name = `countersign_${randomUUID().replaceAll("-", "")}`;
  await query(server, `create database ${name}`);
  return {
    url: Object.assign(new URL(server), { pathname: name }).href,
    drop: () => query(server, `drop database ${name} with (force)`),
  };
}

/** Creates a database when the tests run on PostgreSQL, and returns undefined when they run on the embedded database. */
export const postgresForThisRun = () => (process.env.TEST_ON_POSTGRES ? createPostgres() : undefined);
