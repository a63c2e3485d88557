import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page.tsx";
import { Require } from "@/components/wallet/require.tsx";
import { DeliveryTable } from "@/components/webhooks/delivery-table.tsx";
import { WebhookTable } from "@/components/webhooks/webhook-table.tsx";

export const metadata: Metadata = { title: "Webhooks" };

export default function WebhooksPage(): ReactNode {
  return (
    <Page title="Webhooks" description="Tell your own server when a voucher is redeemed, or a relay ends.">
      <Require access="operator">
        <WebhookTable />
        <DeliveryTable />
      </Require>
    </Page>
  );
}
