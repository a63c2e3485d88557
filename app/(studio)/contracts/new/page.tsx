import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ArtifactForm } from "@/components/contracts/artifact-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Deploy your own contract" };

export default function NewContractPage(): ReactNode {
  return (
    <Page
      narrow
      title="Deploy your own contract"
      description="Give the file that your compiler wrote, and fill in its constructor."
      parent={{ href: "/contracts", label: "Contracts" }}
    >
      <RequireAccess access="wallet">
        <ArtifactForm />
      </RequireAccess>
    </Page>
  );
}
