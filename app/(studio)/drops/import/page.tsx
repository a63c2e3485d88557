import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportForm } from "@/components/tokens/import-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { Require } from "@/components/wallet/require.tsx";

export const metadata: Metadata = { title: "Import a drop" };

export default function ImportDropPage(): ReactNode {
  return (
    <Page
      narrow
      title="Import a drop"
      description="Follow a Countersign drop or edition that is already on chain."
      parent={{ href: "/drops", label: "NFT drops" }}
    >
      <Require access="wallet">
        <ImportForm noun="drop" />
      </Require>
    </Page>
  );
}
