import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CoreForm } from "@/components/modules/core-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Deploy a core" };

export default function NewCorePage(): ReactNode {
  return (
    <Page
      narrow
      title="Deploy a core"
      description="A contract whose behaviour you install and remove later, as modules."
      parent={{ href: "/contracts", label: "Contracts" }}
    >
      <RequireAccess access="wallet">
        <CoreForm />
      </RequireAccess>
    </Page>
  );
}
