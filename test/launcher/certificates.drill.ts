import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { openDatabase } from "../../lib/platform/db/open-database.ts";
import { startChain } from "../support/bare-chain.ts";
import { prepareInstance, scratchFolder } from "../support/instance.ts";
import { liveEnvironment } from "../support/live.ts";
import { startTlsPostgres } from "../support/tls-postgres.ts";

let postgres: Awaited<ReturnType<typeof startTlsPostgres>>;
beforeAll(async () => {
  postgres = await startTlsPostgres();
});
afterAll(() => postgres.stop());

const tryToOpen = (url: string) =>
  openDatabase({ url, folder: join(scratchFolder(), "database"), migrations: "migrations" }).then(
    (database) => database.close().then(() => "opened"),
    ({ message }) => message as string,
  );

/** The endings that a message offers, with the real path filled in. */
const curesIn = (message: string) =>
  (message.match(/\?\w+=\S+(?=\.( |$))/g) ?? []).map((ending) =>
    ending.replace("/path/to/ca.crt", postgres.ca),
  );

test("where psql connects and we do not, a start names the cures, and each of them works", async () => {
  const url = postgres.urlWith("?sslmode=require");
  expect(spawnSync("psql", [url, "-c", "select"]).status).toBe(0);
  const here = await prepareInstance();
  const env = { ...liveEnvironment(here.url, { 777: await startChain() }), DATABASE_URL: url };
  const launcher = here.start([], { env });
  expect(await launcher.exited).toBe(1);
  expect(launcher.output()).not.toContain("hush");

  const cures = curesIn(/^DATABASE_URL: .*/m.exec(launcher.output())?.[0] ?? "");
  expect(cures).toEqual([`?sslmode=verify-full&sslrootcert=${postgres.ca}`, "?sslmode=no-verify"]);
  for (const ending of cures) expect(await tryToOpen(postgres.urlWith(ending))).toBe("opened");
  expect(cures.map((ending) => spawnSync("psql", [postgres.urlWith(ending), "-c", "select"]).status)).toEqual(
    [0, 2],
  );
});

test("a certificate for another name has a cure that works", async () => {
  const message = await tryToOpen(
    postgres.urlWith(`?sslmode=verify-full&sslrootcert=${postgres.ca}`, "127.0.0.1"),
  );
  expect(message).toContain("Its certificate is for another host name.");
  expect(await tryToOpen(postgres.urlWith(curesIn(message)[0], "127.0.0.1"))).toBe("opened");
});

test.each([
  ["", "It may take only encrypted connections."],
  ["?sslmode=prefer", "an authority that this machine does not know"],
  ["?sslmode=verify-ca", "an authority that this machine does not know"],
  ["?sslmode=verify-full&sslrootcert=missing.crt", "must each be the path of a file"],
  ["?sslmode=verify-full&sslrootcert=system", "Leave sslrootcert=system out"],
])("a URL that ends in '%s' is told: %s", async (ending, cure) => {
  expect(await tryToOpen(postgres.urlWith(ending))).toContain(cure);
});

test("an expired certificate and a server without TLS each name their cure", async () => {
  const url = postgres.urlWith(`?sslmode=verify-full&sslrootcert=${postgres.ca}`);
  postgres.restartWith({ ssl_cert_file: "../expired.crt" });
  await expect.poll(() => tryToOpen(url), { timeout: 5_000 }).toContain("has expired or is not yet valid");
  postgres.restartWith({ ssl: "off" });
  expect(await tryToOpen(url)).toContain("It has TLS turned off.");
});
