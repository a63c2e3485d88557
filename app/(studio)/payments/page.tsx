import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ReceiptTable } from "@/components/payments/receipt-table.tsx";
import { RevenueView } from "@/components/payments/revenue.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Payments" };

export default function PaymentsPage(): ReactNode {
  return (
    <Page title="Payments" description="All that was settled here, for paywalls and for other servers.">
      <RequireAccess access="operator">
        <RevenueView />
        <ReceiptTable />
      </RequireAccess>
    </Page>
  );
}
