import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PaywallForm } from "@/components/payments/paywall-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "New paywall" };

export default function NewPaywallPage(): ReactNode {
  return (
    <Page
      narrow
      title="New paywall"
      description="Put a price on a text or a file. You get one link to share."
      parent={{ href: "/paywalls", label: "Paywalls" }}
    >
      <RequireAccess access="operator">
        <PaywallForm />
      </RequireAccess>
    </Page>
  );
}
