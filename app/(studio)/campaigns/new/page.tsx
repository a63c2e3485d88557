import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CampaignForm } from "@/components/campaigns/campaign-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "New campaign" };

export default function NewCampaignPage(): ReactNode {
  return (
    <Page
      narrow
      title="New campaign"
      description="Decide who may claim, how much and when. You get one link to share."
      parent={{ href: "/campaigns", label: "Campaigns" }}
    >
      <RequireAccess access="operator">
        <CampaignForm />
      </RequireAccess>
    </Page>
  );
}
