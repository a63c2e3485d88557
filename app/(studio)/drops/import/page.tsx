import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportForm } from "@/components/tokens/import-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Import a drop" };

export default function ImportDropPage(): ReactNode {
  return (
    <Page
      narrow
      title="Import a drop"
      description="Follow a Countersign drop or edition that is already on chain."
      parent={{ href: "/drops", label: "NFT drops" }}
    >
      <RequireAccess access="wallet">
        <ImportForm noun="drop" />
      </RequireAccess>
    </Page>
  );
}
