import type { Abi, Address } from "viem";
import { request } from "@/components/data/api.ts";
import { importTotemRelay } from "@/components/totems/import-totem-relay.ts";
import { removePendingStep } from "@/components/totems/setup-storage.ts";
import type { HubRequest } from "@/lib/protocol/api/totems.ts";
import { contractPath, crossingPath, tokenPath, totemPath } from "@/lib/protocol/paths.ts";
import type { Executed } from "./stored-transactions.ts";

/**
 * What is left to do once a transaction has executed. It is data and not a callback, because a Safe's transaction
 * may execute days after its page was closed. Running one twice does no harm.
 */
export type FollowUp =
  | { kind: "addToken" }
  | { kind: "saveContract"; name: string; abi: Abi }
  | { kind: "addHub"; hub: HubRequest }
  | { kind: "setUpTotem"; ticker: string; doneSteps: string[] }
  | { kind: "trackCrossing" };

/** Runs a follow-up, and returns the path of the page that shows the result. */
export async function runFollowUp(followUp: FollowUp, chainId: number, executed: Executed): Promise<string> {
  const address = executed.contractAddress as Address;
  switch (followUp.kind) {
    case "addToken": {
      const body = { chainId, address, fromBlock: executed.blockNumber };
      return tokenPath(await request("POST /api/v1/tokens", { body }));
    }
    case "saveContract": {
      const abi = followUp.abi.filter(({ type }) => type === "function" || type === "error");
      const body = { chainId, name: followUp.name, abi };
      return contractPath(await request("PUT /api/v1/contracts/:address", { params: { address }, body }));
    }
    case "addHub":
      await request("POST /api/v1/totem-hub", { body: followUp.hub });
      return "/totems";
    case "setUpTotem": {
      const totem = { chainId, ticker: followUp.ticker };
      for (const step of followUp.doneSteps) removePendingStep(totem, step);
      await importTotemRelay(totem);
      return totemPath(totem);
    }
    case "trackCrossing":
      return crossingPath(executed.transactionHash);
  }
}
