import { readFileSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";
import { openBrowser, signIn, visit } from "../support/browser.ts";
import { randomAddress } from "../support/chain.ts";
import { launch } from "../support/launcher.ts";
import { createPostgres } from "../support/postgres.ts";
import { startSandbox } from "../support/sandbox.ts";
import { serve } from "../support/serve.ts";
import { env, newProject, run } from "./project.ts";

const OLDEST = JSON.parse(readFileSync("package.json", "utf8")).engines.node.replace(">=", "");

/** The path of that Node's binary, from npm. */
async function installNode(version: string) {
  const project = newProject();
  onTestFinished(() => rmSync(project, { recursive: true, force: true }));
  const name = `node-${process.platform}-${process.arch}`;
  await run(
    project,
    "npm",
    "install",
    "--no-audit",
    "--prefer-offline",
    "--ignore-scripts",
    `${name}@${version}`,
  );
  const node = join(project, "node_modules", name, "bin/node");
  expect(await run(".", node, "--version")).toBe(`v${version}\n`);
  return node;
}

test.for([
  [OLDEST, "the embedded database"],
  ["20.20.2", "PostgreSQL"],
])(
  "Node %s serves pages, relays a mint and sends its webhook, on %s",
  async ([version, database], { skip }) => {
    skip(database === "PostgreSQL" && !process.env.TEST_DATABASE_URL);
    const postgres = database === "PostgreSQL" ? await createPostgres() : undefined;
    const command = [await installNode(version), "bin/countersign.js"];
    const data = newProject();
    const sandbox = await startSandbox({ command, data, env: postgres && { DATABASE_URL: postgres.url } });
    const browser = await openBrowser();
    onTestFinished(async () => {
      await Promise.all([browser.close(), sandbox.stop()]);
      await postgres?.drop();
      rmSync(data, { recursive: true, force: true });
    });

    const events: unknown[] = [];
    const url = await serve(async (request) => {
      events.push(new Webhook(secret).verify(await request.text(), Object.fromEntries(request.headers)));
      return new Response();
    });
    const { secret } = await sandbox.admin.request("POST /api/v1/webhooks", { body: { url } });
    const { signature } = sandbox.admin.contract(sandbox.contracts.token).erc20;
    const { id } = await signature.relay(await signature.generate({ to: randomAddress(), quantity: 1 }));
    await expect
      .poll(() => events, { timeout: 30_000 })
      .toContainEqual(
        expect.objectContaining({ type: "relay.confirmed", data: expect.objectContaining({ id }) }),
      );

    const page = await visit(browser, sandbox.url);
    await signIn(page, "operator");
    expect(page.complaints).toEqual([]);
  },
);

test.each(["20.9.0", "12.22.12"])(
  "Node %s is refused, by the command and by what npm start runs",
  async (version) => {
    const node = await installNode(version);
    const { prestart, start } = JSON.parse(readFileSync("package.json", "utf8")).scripts;
    for (const script of [prestart, start]) {
      const PATH = dirname(node) + delimiter + env.PATH;
      const refused = launch([], { command: ["/bin/sh", "-c", script], env: { PATH } });
      expect(await refused.exited).toBe(1);
      expect(refused.output()).toBe(
        `Countersign needs Node ${OLDEST} or later, and this is Node ${version}. Install a newer one from https://nodejs.org.\n`,
      );
    }
  },
);
