import { readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import solc from "solc";
import { parseEther } from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openBrowser, signIn, visit } from "../support/browser.ts";
import { balanceOf, walletOn } from "../support/chain.ts";
import { isListening } from "../support/instance.ts";
import { type Sandbox, startSandbox } from "../support/sandbox.ts";
import { env, newProject, run } from "./project.ts";

const INSTALL_MS = 20 * 60_000;

/** Each gives what to hand to `npm install`. The git URL installs the last commit, not the working tree. */
const sources = {
  async tarball(project: string) {
    const printed = await run(".", "npm", "pack", "--silent", "--pack-destination", project);
    expect(printed).toMatch(/^countersign-[\d.]+\.tgz\n$/);
    return ["--ignore-scripts", join(project, printed.trim())];
  },
  "git URL": async () => [`git+file://${resolve()}#${(await run(".", "git", "rev-parse", "HEAD")).trim()}`],
};

describe.each(Object.entries(sources))("installed from a %s", (_name, source) => {
  let project: string;
  let sandbox: Sandbox;
  beforeAll(async () => {
    project = newProject();
    await run(project, "npm", "install", "--no-audit", "--prefer-offline", ...(await source(project)));
    const command = ["npx", "--no", "countersign"];
    sandbox = await startSandbox({ command, cwd: project, env, data: join(project, ".countersign") });
  }, INSTALL_MS);
  afterAll(async () => {
    await sandbox?.stop();
    rmSync(project, { recursive: true, force: true });
  });

  test("holds the licence, and nothing that only a build needs", () => {
    const home = join(project, "node_modules/countersign");
    expect(readFileSync(join(home, "LICENSE"), "utf8")).toContain("MIT License");
    const needless =
      /^(app|lib|test|\.countersign|\.next\/(build|cache|dev))\/|^\.next\/.*\.(map|nft\.json)$/;
    const files = readdirSync(home, { recursive: true, encoding: "utf8" });
    expect(files.filter((file) => needless.test(file))).toEqual([]);
  });

  test("serves its pages and assets, and signs a wallet in", async () => {
    const browser = await openBrowser();
    try {
      const page = await visit(browser, sandbox.url);
      page.on("response", (response) => response.status() >= 400 && page.complaints.push(response.url()));
      await signIn(page, "operator");
      await page.goto("/claim/demo", { waitUntil: "networkidle" });
      await page.getByText("Welcome to Countersign").first().waitFor();
      expect(page.complaints).toEqual([]);
    } finally {
      await browser.close();
    }
  });

  test("its SDK issues and mints a voucher", async () => {
    await run(project, "node", "mint.mjs");
    const { rpc, contracts, wallets } = sandbox;
    expect(await balanceOf(walletOn(rpc), contracts.token, wallets.newcomer.address)).toBe(parseEther("7"));
  });

  test("its SDK can be required, where Node can require a module", async ({ skip }) => {
    skip((await run(project, "node", "-p", "process.features.require_module")) !== "true\n");
    expect(await run(project, "node", "-p", "typeof require('countersign').createCountersign")).toBe(
      "function\n",
    );
  });

  test.each([
    ["nodenext", "nodenext"],
    ["bundler", "esnext"],
  ])("its types resolve under %s", async (resolution, module) => {
    const flags = `--noEmit --strict --target es2022 --module ${module} --moduleResolution ${resolution}`;
    const report = await run(
      project,
      resolve("node_modules/.bin/tsc"),
      ...flags.split(" "),
      "typed.mts",
    ).catch(({ stdout, message }) => stdout || message);
    const othersOrDetail = /^(node_modules\/(?!countersign\/dist)|\s|$)/;
    expect(report.split("\n").filter((line: string) => !othersOrDetail.test(line))).toEqual([]);
  });

  test("a user's contract inherits from its Solidity sources", () => {
    const read = (path: string) => readFileSync(createRequire(join(project, "any.js")).resolve(path), "utf8");
    const input = {
      language: "Solidity",
      sources: { "MyToken.sol": { content: read("./MyToken.sol") } },
      settings: { outputSelection: { "MyToken.sol": { MyToken: ["evm.bytecode.object"] } } },
    };
    const output = JSON.parse(
      solc.compile(JSON.stringify(input), { import: (path: string) => ({ contents: read(path) }) }),
    );
    expect(output.errors?.filter(({ severity }: { severity: string }) => severity === "error") ?? []).toEqual(
      [],
    );
    expect(output.contracts["MyToken.sol"].MyToken.evm.bytecode.object).toMatch(/^[0-9a-f]{2000,}$/);
  });

  test("SIGTERM to npx stops everything", async () => {
    await sandbox.launcher.kill("SIGTERM");
    expect(sandbox.launcher.output()).toContain("Stopping");
    for (const url of [sandbox.url, sandbox.rpc]) expect(await isListening(new URL(url).port)).toBe(false);
  });
});
