import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, onTestFinished, test } from "vitest";
import { batcherBytecode } from "../../lib/protocol/generated/batcher.bytecode.ts";
import { pages } from "../support/manual.ts";
import { compile } from "../support/solc.ts";

/** The samples in CONTRIBUTING.md are about the source, not the package. */
const userPages = pages.filter((page) => page !== "CONTRIBUTING.md");

const samplesIn = (page: string, language: string) =>
  [...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
    ([, code]) => code,
  );

/** What the samples take as given. */
const GIVEN = `
type Sdk = ReturnType<typeof import("countersign").createCountersign>;
declare const countersign: Sdk, wallet: import("viem").WalletClient<import("viem").Transport, undefined, import("viem").Account>;
declare const url: string, apiKey: string, secret: string, rawBody: string, headers: Record<string, string>;
declare const token: \`0x\${string}\`, to: typeof token, address: typeof token, collection: typeof token, miningMod: typeof token;
declare const files: { path: string; file: File }[], transfer: Parameters<Sdk["relays"]["submit"]>[0];
declare const safe: typeof token, provider: import("viem").EIP1193Provider;
declare const sdk: { getContractFromAbi(address: string, abi: readonly unknown[]): Promise<unknown> };
type AddBatch = Parameters<ReturnType<Sdk["drop"]>["addBatch"]>;
declare const items: AddBatch[0], placeholder: NonNullable<NonNullable<AddBatch[1]>["hide"]>["placeholder"];
`;

test("the manual's TypeScript compiles against the built package", () => {
  const folder = ".build/samples";
  mkdirSync(folder, { recursive: true });
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(`${folder}/given.d.ts`, GIVEN);
  for (const page of userPages)
    for (const [index, code] of samplesIn(page, "ts").entries())
      writeFileSync(`${folder}/${page.replace("docs/", "")}-${index}.mts`, code);
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: "nodenext", types: [] };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));

  const { status, stdout } = spawnSync("node_modules/.bin/tsc", ["--project", folder], { encoding: "utf8" });
  expect(readdirSync(folder).length).toBeGreaterThan(10);
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});

test.each(userPages.flatMap((page) => samplesIn(page, "solidity").map((code) => [page, code])))(
  "Solidity in %s compiles",
  (_page, code) => {
    const name = [...code.matchAll(/^contract (\w+)/gm)].at(-1)?.[1] ?? "";
    expect(compile(code, "Main.sol", name).bytecode).not.toBe("0x");
  },
);

test("a verification input gives the bytecode that is deployed", () => {
  const solc = createRequire(import.meta.url)("solc");
  const { contracts } = JSON.parse(solc.compile(readFileSync("dist/verification/Batcher.json", "utf8")));
  expect(`0x${contracts["project/contracts/relay/Batcher.sol"].Batcher.evm.bytecode.object}`).toBe(
    batcherBytecode,
  );
});
