"use client";

import { useApi } from "@/components/data/api.ts";
import type { Campaign } from "@/lib/protocol/api/campaigns.ts";

/** The campaign that the server rendered, kept fresh. */
export function useCampaign(initial: Campaign): Campaign {
  return (
    useApi("GET /api/v1/campaigns/:id", { params: { id: initial.id } }, { initialData: initial }).data ??
    initial
  );
}
