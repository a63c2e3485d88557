"use client";

import { useQueries } from "@tanstack/react-query";
import type { Address } from "viem";
import { useConfig, useConnection } from "wagmi";
import { useDebounced } from "@/components/ui/use-debounced.ts";
import type { RequiredAction } from "@/lib/protocol/api/totems.ts";
import type { Answers } from "@/lib/protocol/totems/required-action.ts";
import { type Check, checkAction } from "@/lib/sdk/totems/check-action.ts";

export type Asked = { mod: Address; action: RequiredAction; answers: Answers };

const UNREACHABLE: Check = {
  valid: false,
  blame: "mod",
  reason: "The chain did not answer. This is being checked again.",
};

/** What each mod says of its answers as they are now. Undefined while it is being asked, never an older verdict. */
export function useChecks(chainId: number, decimals: number, asked: Asked[]): (Check | undefined)[] {
  const config = useConfig();
  const account = useConnection().address;
  const questions = asked.map((question) => ({ ...question, decimals, account }));
  const now = JSON.stringify(questions);
  const isSettled = useDebounced(now) === now;

  return useQueries({
    queries: questions.map((question) => ({
      queryKey: ["check", chainId, question],
      queryFn: () => checkAction(config.getClient({ chainId }), question),
      enabled: isSettled,
      refetchInterval: 5_000,
    })),
  }).map(({ data, error }) => (error ? UNREACHABLE : data));
}
