import type { Metadata } from "next";
import type { ReactNode } from "react";
import { GatewayView } from "@/components/bridge/gateway-view.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Gateway" };

export default function GatewayPage(): ReactNode {
  return (
    <Page
      title="Gateway"
      description="The bridge's two sides, its liquidity, and the messages that need you."
    >
      <RequireAccess access="operator">
        <GatewayView />
      </RequireAccess>
    </Page>
  );
}
