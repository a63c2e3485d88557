import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CampaignTable } from "@/components/campaigns/campaign-table.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Campaigns" };

export default function CampaignsPage(): ReactNode {
  return (
    <Page
      title="Campaigns"
      description="One public link. The server signs a voucher for each wallet that qualifies."
      actions={
        <ButtonLink href="/campaigns/new" variant="primary">
          New campaign
        </ButtonLink>
      }
    >
      <RequireAccess access="operator">
        <CampaignTable />
      </RequireAccess>
    </Page>
  );
}
