import { expect, test } from "vitest";
import { readEnvironment } from "../../lib/platform/config/read-environment.ts";
import { liveEnvironment } from "../support/live.ts";

async function settingsOf(id: number, given: Record<string, string> = {}) {
  const named = Object.entries(given).map(([name, value]) => [`COUNTERSIGN_${name}_${id}`, value]);
  const environment = liveEnvironment("http://127.0.0.1", { [id]: "http://127.0.0.1:1" });
  const { config } = await readEnvironment({ ...environment, ...Object.fromEntries(named) }, () => {});
  return config.chains[0];
}

test.each([
  [1, 3],
  [8453, 3],
  [42161, 24],
  [137, 8],
  [777_777_001, 3],
])("chain %i waits for %i blocks, and its bridge for finality", async (id, confirmations) => {
  expect(await settingsOf(id)).toMatchObject({
    confirmations,
    bridgeConfirmations: "finalized",
    lagSeconds: 120,
  });
});

test("confirmations that an operator has chosen hold for the bridge too, unless it has its own", async () => {
  expect(await settingsOf(1, { CONFIRMATIONS: "safe" })).toMatchObject({
    confirmations: "safe",
    bridgeConfirmations: "safe",
  });
  expect(await settingsOf(1, { CONFIRMATIONS: "0", BRIDGE_CONFIRMATIONS: "64" })).toMatchObject({
    confirmations: 0,
    bridgeConfirmations: 64,
  });
});

test("any other word is refused, with those that are allowed", async () => {
  await expect(settingsOf(1, { CONFIRMATIONS: "latest" })).rejects.toThrow(
    "COUNTERSIGN_CONFIRMATIONS_1: Give a number of blocks, safe or finalized.",
  );
});
