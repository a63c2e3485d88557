import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { defineConfig, task } from "hardhat/config";

// The compiler comes from npm, so that Hardhat downloads nothing.
const solc = { version: "0.8.30", path: createRequire(import.meta.url).resolve("solc/soljson.js") };

/** These settings compile quickly. Most projects that inherit our contracts use them, so the tests use them too. */
const plain = { ...solc, settings: { evmVersion: "cancun", optimizer: { enabled: true, runs: 200 } } };

/** These settings give the least gas per call, for the contracts that the app deploys. */
const tuned = {
  ...solc,
  settings: { evmVersion: "cancun", viaIR: true, optimizer: { enabled: true, runs: 1_000_000 } },
};

/** The hub and the modular token need the IR pipeline to fit the size limit. */
const compact = { ...solc, settings: { ...tuned.settings, optimizer: { enabled: true, runs: 2_000 } } };

/** The drops are closer still to the size limit, so they get fewer optimizer runs. */
const small = { ...solc, settings: { ...tuned.settings, optimizer: { enabled: true, runs: 200 } } };

/** With no metadata hash, the code and so the CREATE2 address stay the same when a comment or a path changes. */
function reproducible({ settings }: { settings: object }): typeof solc & { settings: object } {
  return { ...solc, settings: { ...settings, metadata: { appendCBOR: false, bytecodeHash: "none" } } };
}

/** These contracts are deployed by CREATE2. */
const atFixedAddresses = [
  "drop/FairReveal",
  ...["Gateway", "GatewayProxy", "Executor", "Custody", "Connector", "VoucherRedeemer"].map(
    (name) => `gateway/${name}`,
  ),
  ...["Sale", "TransferLock", "Voucher"].map((name) => `modular/modules/${name}Module`),
  ...["hub/HubDeployer", "market/Market", "relay/TotemRelay", "relay/TotemRelayFactory"].map(
    (path) => `totems/${path}`,
  ),
  ...["Freezer", "Mining", "Proxy", "Voucher", "WalletCap", "Wrapper"].map(
    (name) => `totems/mods/${name}Mod`,
  ),
];

/** Hardhat's `build` leaves one core idle. On a two-core machine that doubles the longest step of a first start. */
const buildOnAllCores = task("build-files", "Compiles the given files on every core")
  .addVariadicArgument({ name: "files" })
  .setInlineAction(async ({ files }, { solidity }) => {
    const results = await solidity.build(
      files.map((file) => resolve(file)),
      { concurrency: availableParallelism() },
    );
    if (
      !solidity.isSuccessfulBuildResult(results) ||
      [...results.values()].some(({ type }) => type === "BUILD_FAILURE")
    ) {
      throw new Error("The contracts did not compile.");
    }
  })
  .build();

export default defineConfig({
  tasks: [buildOnAllCores],
  solidity: {
    compilers: [plain],
    overrides: {
      "contracts/token/Token.sol": tuned,
      "contracts/token/WrappedToken.sol": tuned,
      "contracts/token/OwnedWrappedToken.sol": tuned,
      "contracts/drop/Drop.sol": small,
      "contracts/drop/Edition.sol": small,
      "contracts/modular/ModularToken.sol": compact,
      "contracts/relay/Batcher.sol": reproducible(tuned),
      "contracts/totems/hub/Totems.sol": reproducible(compact),
      ...Object.fromEntries(atFixedAddresses.map((path) => [`contracts/${path}.sol`, reproducible(plain)])),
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
