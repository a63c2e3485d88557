import type { Metadata } from "next";
import type { ReactNode } from "react";
import { TotemTable } from "@/components/totems/totem-table.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Page } from "@/components/ui/page.tsx";

export const metadata: Metadata = { title: "Totems" };

export default function TotemsPage(): ReactNode {
  return (
    <Page
      title="Totems"
      description="Tokens built from mods, each with an ordinary ERC-20 address."
      actions={
        <ButtonLink href="/totems/new" variant="primary">
          Create a totem
        </ButtonLink>
      }
    >
      <TotemTable />
    </Page>
  );
}
