import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RelayerView } from "@/components/relays/relayer-view.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Relayer" };

export default function RelayerPage(): ReactNode {
  return (
    <Page title="Relayer" description="It lands sponsored claims and transfers, each exactly once.">
      <RequireAccess access="operator">
        <RelayerView />
      </RequireAccess>
    </Page>
  );
}
