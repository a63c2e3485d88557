import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";
import { DeliveryTable } from "@/components/webhooks/delivery-table.tsx";
import { WebhookTable } from "@/components/webhooks/webhook-table.tsx";

export const metadata: Metadata = { title: "Webhooks" };

export default function WebhooksPage(): ReactNode {
  return (
    <Page title="Webhooks" description="Tell your own server when a voucher is redeemed, or a relay ends.">
      <RequireAccess access="operator">
        <WebhookTable />
        <DeliveryTable />
      </RequireAccess>
    </Page>
  );
}
