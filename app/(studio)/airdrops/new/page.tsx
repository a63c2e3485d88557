import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AirdropForm } from "@/components/airdrops/airdrop-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "New airdrop" };

export default function NewAirdropPage(): ReactNode {
  return (
    <Page
      narrow
      title="New airdrop"
      description="The server signs a voucher for each row, and the relayer redeems them in batches."
      parent={{ href: "/airdrops", label: "Airdrops" }}
    >
      <RequireAccess access="operator">
        <AirdropForm />
      </RequireAccess>
    </Page>
  );
}
