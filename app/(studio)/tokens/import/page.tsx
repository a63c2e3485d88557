import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportForm } from "@/components/tokens/import-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Import a token" };

export default function ImportTokenPage(): ReactNode {
  return (
    <Page
      narrow
      title="Import a token"
      description="Follow an ERC-20 that is already on chain. Its history is read in the background."
      parent={{ href: "/tokens", label: "Tokens" }}
    >
      <RequireAccess access="wallet">
        <ImportForm />
      </RequireAccess>
    </Page>
  );
}
