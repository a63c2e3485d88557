// Runs the named test files, in Solidity or TypeScript. Any further arguments go to Hardhat or Vitest.
import { spawnSync } from "node:child_process";
import { hardhat } from "./build/hardhat.ts";

const args = process.argv.slice(2);

if (args.length === 0) {
  console.error("Name a test file, as in: npm run test:file -- test/server/campaigns.test.ts");
  process.exitCode = 1;
} else if (args.some((arg) => arg.endsWith(".sol"))) {
  hardhat(["test", "solidity", ...args], { show: true });
} else {
  process.exitCode =
    spawnSync("vitest", ["run", "--mode", "file", ...args], { stdio: "inherit" }).status ?? 1;
}
