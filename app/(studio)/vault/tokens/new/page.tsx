import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AccessTokenForm } from "@/components/keys/access-token-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "New access token" };

export default function NewAccessTokenPage(): ReactNode {
  return (
    <Page
      narrow
      title="New access token"
      description="Say what it may do. Leave a limit blank, and there is none."
      parent={{ href: "/vault/tokens", label: "Access tokens" }}
    >
      <RequireAccess access="operator">
        <AccessTokenForm />
      </RequireAccess>
    </Page>
  );
}
