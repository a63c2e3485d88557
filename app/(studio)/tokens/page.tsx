import type { Metadata } from "next";
import type { ReactNode } from "react";
import { TokenTable } from "@/components/tokens/token-table.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Page } from "@/components/ui/page.tsx";

export const metadata: Metadata = { title: "Tokens" };

export default function TokensPage(): ReactNode {
  return (
    <Page
      title="Tokens"
      description="The tokens that this server follows."
      actions={
        <>
          <ButtonLink href="/tokens/import">Import</ButtonLink>
          <ButtonLink href="/tokens/new-wrapper">Deploy a wrapper</ButtonLink>
          <ButtonLink href="/tokens/new" variant="primary">
            Deploy a token
          </ButtonLink>
        </>
      }
    >
      <TokenTable />
    </Page>
  );
}
