import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DeployForm } from "@/components/tokens/deploy-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Deploy a token" };

export default function DeployTokenPage(): ReactNode {
  return (
    <Page
      narrow
      title="Deploy a token"
      description="An ERC-20 that you own, which mints on your word or on a signed voucher."
      parent={{ href: "/tokens", label: "Tokens" }}
    >
      <RequireAccess access="wallet">
        <DeployForm />
      </RequireAccess>
    </Page>
  );
}
