import { createRequire } from "node:module";
import { defineConfig } from "hardhat/config";

// The compiler from npm, so that nothing is downloaded.
const solc = { version: "0.8.30", path: createRequire(import.meta.url).resolve("solc/soljson.js") };

/** Quick to compile, and what most projects that inherit our contracts use: the tests prove that it works. */
const plain = { ...solc, settings: { evmVersion: "cancun", optimizer: { enabled: true, runs: 200 } } };

/** For what the app deploys: the least gas per call. */
const tuned = {
  ...solc,
  settings: { evmVersion: "cancun", viaIR: true, optimizer: { enabled: true, runs: 1_000_000 } },
};

/** With no metadata hash, the code and so the CREATE2 address stay the same when a comment or a path changes. */
const reproducible = {
  ...solc,
  settings: { ...tuned.settings, metadata: { appendCBOR: false, bytecodeHash: "none" } },
};

export default defineConfig({
  solidity: {
    compilers: [plain],
    overrides: {
      "contracts/token/Token.sol": tuned,
      "contracts/token/WrappedToken.sol": tuned,
      "contracts/relay/Batcher.sol": reproducible,
    },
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
