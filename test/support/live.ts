import { randomAddress } from "./chain.ts";

export const LIVE_ADMIN_KEY = "a".repeat(32);

/** Returns every environment variable that live mode needs. `nodes` maps each chain's id to its RPC URL. */
export const liveEnvironment = (
  url: string,
  nodes: Record<number, string>,
  operator: string = randomAddress(),
) => ({
  COUNTERSIGN_CHAINS: Object.keys(nodes).join(),
  ...Object.fromEntries(Object.entries(nodes).map(([id, rpc]) => [`COUNTERSIGN_RPC_${id}`, rpc])),
  COUNTERSIGN_URL: url,
  COUNTERSIGN_SECRET: "s".repeat(32),
  COUNTERSIGN_ADMIN_KEY: LIVE_ADMIN_KEY,
  COUNTERSIGN_OPERATORS: operator,
});
