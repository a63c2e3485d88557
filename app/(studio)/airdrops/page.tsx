import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AirdropTable } from "@/components/airdrops/airdrop-table.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Airdrops" };

export default function AirdropsPage(): ReactNode {
  return (
    <Page
      title="Airdrops"
      description="Mint to a whole list. Nobody has to claim, and the relayer pays the gas."
      actions={
        <ButtonLink href="/airdrops/new" variant="primary">
          New airdrop
        </ButtonLink>
      }
    >
      <RequireAccess access="operator">
        <AirdropTable />
      </RequireAccess>
    </Page>
  );
}
