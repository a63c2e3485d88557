"use client";

import type { UseQueryResult } from "@tanstack/react-query";
import { useApi } from "@/components/data/api.ts";
import { useUser } from "@/components/web3/use-user.ts";
import type { Overview } from "@/lib/protocol/api/server.ts";

export function useOverview(): UseQueryResult<Overview> {
  const query = { utcOffset: -new Date().getTimezoneOffset() };
  return useApi(
    "GET /api/v1/overview",
    { query },
    { enabled: Boolean(useUser()?.isOperator), expensive: true },
  );
}
