import type { Metadata } from "next";
import type { ReactNode } from "react";
import { WrapperForm } from "@/components/tokens/wrapper-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Deploy a wrapper" };

export default function DeployWrapperPage(): ReactNode {
  return (
    <Page
      narrow
      title="Deploy a wrapper"
      description="Lets any ERC-20 be sent by signature, and so without gas."
      parent={{ href: "/tokens", label: "Tokens" }}
    >
      <RequireAccess access="wallet">
        <WrapperForm />
      </RequireAccess>
    </Page>
  );
}
