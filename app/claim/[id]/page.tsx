import type { Metadata } from "next";
import type { ReactNode } from "react";
import { orNotFound } from "@/app/or-not-found.ts";
import { ClaimCard } from "@/components/campaigns/claim-card.tsx";
import { getCampaign } from "@/lib/features/campaigns/load-campaign.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import { byId } from "@/lib/protocol/api/core/fields.ts";

export const metadata: Metadata = { title: "Claim" };

export default async function ClaimPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  return <ClaimCard initial={await orNotFound(byId, params, ({ id }) => getCampaign(getPlatform(), id))} />;
}
