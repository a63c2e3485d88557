import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readEnvironment } from "../../lib/platform/config/read-environment.ts";
import { type Anvil, startAnvil } from "../../lib/sandbox/chain/anvil.ts";
import { randomAddress } from "../support/chain.ts";
import { isListening, prepareInstance } from "../support/instance.ts";
import { liveEnvironment } from "../support/live.ts";
import { freePort } from "../support/ports.ts";

let node: Anvil;
beforeAll(async () => {
  node = await startAnvil({ port: 0, id: 777 });
});
afterAll(() => node.stop());

const valid = () => liveEnvironment("https://tokens.example.test", { 777: `${node.rpc}/?key=hush` });

const deadNode = async () => `http://127.0.0.1:${await freePort()}/hush`;

test("starts with no sandbox, and warns of a spare node that is down", async () => {
  const here = await prepareInstance();
  const env = valid();
  env.COUNTERSIGN_RPC_777 += `,${await deadNode()}`;
  const launcher = here.start([], { env });
  await launcher.ready;

  expect((await fetch(`${here.url}/api/health`)).status).toBe(200);
  const page = await (await fetch(here.url)).text();
  expect(page).toContain("Chain 777");
  expect(page + launcher.output()).not.toContain("hush");
  expect(launcher.output()).toContain("COUNTERSIGN_RPC_777: Node 2 does not answer");
  expect(await isListening(here.chainPort)).toBe(false);
  expect(existsSync(join(here.data, "sandbox.json"))).toBe(false);
  expect(await launcher.kill()).toBe(0);
});

test("refuses a node of another chain and a chain with no node, and prints no URL", async () => {
  const env = {
    ...valid(),
    COUNTERSIGN_CHAINS: "777,778,779",
    COUNTERSIGN_RPC_778: `${node.rpc}/?key=hush`,
    COUNTERSIGN_RPC_779: await deadNode(),
  };
  const launcher = (await prepareInstance()).start([], { env });
  expect(await launcher.exited).toBe(1);
  expect(launcher.output()).toContain("COUNTERSIGN_RPC_778: Node 1 is on chain 777");
  expect(launcher.output()).toContain("COUNTERSIGN_RPC_779: No node answers");
  expect(launcher.output()).not.toMatch(/hush|http:/);
});

test("names every mistake at once, and repeats no secret", async () => {
  const env = {
    COUNTERSIGN_CHAINS: "777,778",
    COUNTERSIGN_RPC_777: "wss://127.0.0.1/hush",
    COUNTERSIGN_RPC_9: "http://127.0.0.1/hush",
    COUNTERSIGN_CONFIRMATIONS_777: "few",
    COUNTERSIGN_URL: "tokens.example.test",
    COUNTERSIGN_SECRET: "hush",
    COUNTERSIGN_OPERATORS: `5:${randomAddress()}`,
  };
  const launcher = (await prepareInstance()).start([], { env });
  expect(await launcher.exited).toBe(1);
  expect(
    launcher
      .output()
      .match(/(?<=^ {2}COUNTERSIGN_)\w+/gm)
      ?.sort(),
  ).toEqual(["ADMIN_KEY", "CONFIRMATIONS_777", "OPERATORS", "RPC_777", "RPC_778", "RPC_9", "SECRET", "URL"]);
  expect(launcher.output()).not.toContain("hush");
});

test("a sandbox stays on loopback, and says that it ignores live settings", async () => {
  const warnings: string[] = [];
  const settings = await readEnvironment({ COUNTERSIGN_HOST: "0.0.0.0" }, (line) => warnings.push(line));
  expect(settings).toMatchObject({ live: false, host: "127.0.0.1" });
  expect(warnings).toEqual([expect.stringContaining("COUNTERSIGN_HOST is ignored")]);
});
