import type { Metadata } from "next";
import type { ReactNode } from "react";
import { orNotFound } from "@/app/or-not-found.ts";
import { CampaignView } from "@/components/campaigns/campaign-view.tsx";
import { getCampaign } from "@/lib/features/campaigns/load-campaign.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import { byId } from "@/lib/protocol/api/core/fields.ts";

export const metadata: Metadata = { title: "Campaign" };

export default async function CampaignPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  return (
    <CampaignView initial={await orNotFound(byId, params, ({ id }) => getCampaign(getPlatform(), id))} />
  );
}
