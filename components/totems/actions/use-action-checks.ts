"use client";

import { useQueries } from "@tanstack/react-query";
import type { Address } from "viem";
import { useConfig, useConnection } from "wagmi";
import { useDebounced } from "@/components/ui/use-debounced.ts";
import type { RequiredAction } from "@/lib/protocol/api/totems.ts";
import type { Answers } from "@/lib/protocol/totems/required-action.ts";
import { type ActionCheck, checkAction } from "@/lib/sdk/totems/check-action.ts";

type ActionToCheck = { mod: Address; action: RequiredAction; answers: Answers };

const UNREACHABLE: ActionCheck = {
  valid: false,
  blame: "mod",
  reason: "The chain did not answer. This is being checked again.",
};

/**
 * Asks each action's mod whether it accepts the current answers. A result is undefined while its check runs,
 * and is never the result for earlier answers.
 */
export function useActionChecks(
  chainId: number,
  decimals: number,
  actions: ActionToCheck[],
): (ActionCheck | undefined)[] {
  const config = useConfig();
  const account = useConnection().address;
  const requests = actions.map((request) => ({ ...request, decimals, account }));
  const serialized = JSON.stringify(requests);
  const isSettled = useDebounced(serialized) === serialized;

  return useQueries({
    queries: requests.map((request) => ({
      queryKey: ["check", chainId, request],
      queryFn: () => checkAction(config.getClient({ chainId }), request),
      enabled: isSettled,
      refetchInterval: 5_000,
    })),
  }).map(({ data, error }) => (error ? UNREACHABLE : data));
}
