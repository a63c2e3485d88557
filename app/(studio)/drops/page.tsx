import type { Metadata } from "next";
import type { ReactNode } from "react";
import { TokenTable } from "@/components/tokens/token-table.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Page } from "@/components/ui/page.tsx";

export const metadata: Metadata = { title: "NFT drops" };

export default function DropsPage(): ReactNode {
  return (
    <Page
      title="NFT drops"
      description="Collections that people claim from a public mint page."
      actions={
        <>
          <ButtonLink href="/drops/import">Import</ButtonLink>
          <ButtonLink href="/drops/new" variant="primary">
            Deploy a drop
          </ButtonLink>
        </>
      }
    >
      <TokenTable kind="drops" />
    </Page>
  );
}
