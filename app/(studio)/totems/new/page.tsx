import type { Metadata } from "next";
import type { ReactNode } from "react";
import { TotemWizard } from "@/components/totems/wizard/wizard.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Create a totem" };

export default function NewTotemPage(): ReactNode {
  return (
    <Page narrow title="Create a totem" parent={{ href: "/totems", label: "Totems" }}>
      <RequireAccess access="wallet">
        <TotemWizard />
      </RequireAccess>
    </Page>
  );
}
