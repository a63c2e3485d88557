import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DeployDropForm } from "@/components/drops/deploy-drop-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Deploy a drop" };

export default function DeployDropPage(): ReactNode {
  return (
    <Page
      narrow
      title="Deploy a drop"
      description="An NFT collection that you own, claimed in phases or with signed vouchers."
      parent={{ href: "/drops", label: "NFT drops" }}
    >
      <RequireAccess access="wallet">
        <DeployDropForm />
      </RequireAccess>
    </Page>
  );
}
