import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PublishMod } from "@/components/totems/market/market.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Publish a mod" };

export default function PublishPage(): ReactNode {
  return (
    <Page
      narrow
      title="Publish a mod"
      description="List a contract that you have deployed, and be paid for each totem that uses it."
      parent={{ href: "/market", label: "Market" }}
    >
      <RequireAccess access="wallet">
        <PublishMod />
      </RequireAccess>
    </Page>
  );
}
