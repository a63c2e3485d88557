import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page.tsx";
import { TokenForm } from "@/components/vault/token-form.tsx";
import { Require } from "@/components/wallet/require.tsx";

export const metadata: Metadata = { title: "New access token" };

export default function NewAccessTokenPage(): ReactNode {
  return (
    <Page
      narrow
      title="New access token"
      description="Say what it may do. Leave a limit blank, and there is none."
      parent={{ href: "/vault/tokens", label: "Access tokens" }}
    >
      <Require access="operator">
        <TokenForm />
      </Require>
    </Page>
  );
}
