"use client";

import type { UseQueryResult } from "@tanstack/react-query";
import { useApi } from "@/components/data/api.ts";
import type { Tone } from "@/components/ui/badge.tsx";
import type { AuthorizationStatus } from "@/lib/protocol/api/relays.ts";
import type { Relayable } from "@/lib/sdk/relays.ts";

export const authorizationTones: Record<AuthorizationStatus["state"], Tone> = {
  unused: "accent",
  pending: "warn",
  landed: "good",
  cancelled: "bad",
  replaced: "neutral",
  expired: "neutral",
};

export function useAuthorizationStatus(body: Relayable): UseQueryResult<AuthorizationStatus> {
  return useApi("POST /api/v1/relays/lookup", { body });
}
