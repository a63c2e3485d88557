import { cpSync, readdirSync, rmSync } from "node:fs";
import { ARTIFACTS, buildContracts } from "./contracts.ts";
import { hardhat } from "./hardhat.ts";
import { run } from "./run.ts";
import type { Step } from "./step.ts";
import { writeVerificationInputs } from "./verification.ts";

/** These dependencies have hundreds of files each, and loading those one by one would add seconds to every start. */
const BUNDLED_IN_LAUNCHER = ["drizzle-orm", "viem", "zod"];

export const contracts: Step = {
  name: "contracts",
  announcement: "Compiling the contracts (about a minute)",
  inputs: ["contracts", "hardhat.config.ts"],
  outputs: ["lib/protocol/generated", ARTIFACTS],
  build: buildContracts,
};

const FIXTURES = "test/contracts/fixtures";

/** The contracts that only tests deploy. A user's build leaves this step out. */
export const fixtures: Step = {
  name: "fixtures",
  announcement: "Compiling the tests' contracts",
  inputs: [FIXTURES, ...contracts.inputs],
  outputs: [`${ARTIFACTS}/${FIXTURES}`],
  build: () => hardhat(["build-files", ...readdirSync(FIXTURES).map((file) => `${FIXTURES}/${file}`)]),
};

export const library: Step = {
  name: "library",
  announcement: "Bundling the launcher and the SDK",
  inputs: ["bin", "contracts", "lib", "package.json", "tsconfig.json", "tsconfig.sdk.json"],
  outputs: ["dist/launcher.js", "dist/sdk.js", "dist/types"],
  async build() {
    const [{ build }, { dependencies }] = await Promise.all([
      import("esbuild"),
      import("../../package.json"),
    ]);
    rmSync("dist", { recursive: true, force: true });
    const shared = {
      outdir: "dist",
      bundle: true,
      platform: "node",
      format: "esm",
      target: "node20",
    } as const;
    const external = Object.keys(dependencies);
    await build({ ...shared, entryPoints: { sdk: "lib/sdk/index.ts" }, external });
    await build({
      ...shared,
      entryPoints: { launcher: "bin/launcher/main.ts" },
      external: external.filter((name) => !BUNDLED_IN_LAUNCHER.includes(name)),
      splitting: true,
      chunkNames: "chunks/[name]-[hash]",
    });
    cpSync("lib/platform/vault/signing-thread.js", "dist/signing-thread.js");
    writeVerificationInputs("dist/verification");
    run("tsc", ["--project", "tsconfig.sdk.json"]);
  },
};

export const app: Step = {
  name: "app",
  announcement: "Building the app (about a minute)",
  inputs: [
    "app",
    "components",
    "lib",
    "public",
    "instrumentation-client.ts",
    "next.config.js",
    "postcss.config.js",
    "tsconfig.json",
  ],
  outputs: [".next/BUILD_ID"],
  build: () => run("next", ["build"], { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production" }),
};
