import { createRequire } from "node:module";
import { defineConfig } from "hardhat/config";

export default defineConfig({
  solidity: {
    version: "0.8.30",
    // The compiler from npm, so that nothing is downloaded.
    path: createRequire(import.meta.url).resolve("solc/soljson.js"),
    settings: { evmVersion: "cancun", optimizer: { enabled: true, runs: 10_000 } },
  },
  paths: {
    artifacts: ".build/hardhat/artifacts",
    cache: ".build/hardhat/cache",
    tests: { solidity: "test/contracts" },
  },
  test: {
    solidity: {
      fuzz: { runs: 128, seed: "0x636f756e7465727369676e" },
      invariant: { runs: 24, depth: 48, failOnRevert: true },
    },
  },
});
