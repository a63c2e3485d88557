import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RelayerView } from "@/components/relayer/relayer-view.tsx";
import { Page } from "@/components/ui/page.tsx";
import { Require } from "@/components/wallet/require.tsx";

export const metadata: Metadata = { title: "Relayer" };

export default function RelayerPage(): ReactNode {
  return (
    <Page title="Relayer" description="It lands sponsored claims and transfers, each exactly once.">
      <Require access="operator">
        <RelayerView />
      </Require>
    </Page>
  );
}
