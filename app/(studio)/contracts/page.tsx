import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ContractTable } from "@/components/contracts/contract-table.tsx";
import { SaveAbiDialog } from "@/components/contracts/save-abi-dialog.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Page } from "@/components/ui/page.tsx";

export const metadata: Metadata = { title: "Contracts" };

export default function ContractsPage(): ReactNode {
  return (
    <Page
      title="Contracts"
      description="Cores, and contracts of your own. A modular token is listed under Tokens."
      actions={
        <>
          <SaveAbiDialog />
          <ButtonLink href="/contracts/new">Deploy your own</ButtonLink>
          <ButtonLink href="/contracts/new-core" variant="primary">
            Deploy a core
          </ButtonLink>
        </>
      }
    >
      <ContractTable />
    </Page>
  );
}
