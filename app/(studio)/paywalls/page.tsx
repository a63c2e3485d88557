import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PaywallTable } from "@/components/payments/paywall-table.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Paywalls" };

export default function PaywallsPage(): ReactNode {
  return (
    <Page
      title="Paywalls"
      description="Links that people and programs pay for, by x402."
      actions={
        <ButtonLink href="/paywalls/new" variant="primary">
          New paywall
        </ButtonLink>
      }
    >
      <RequireAccess access="operator">
        <PaywallTable />
      </RequireAccess>
    </Page>
  );
}
