import type { ReactNode } from "react";
import { Page } from "@/components/ui/page.tsx";
import { TabLinks } from "@/components/ui/tab-links.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

const links = { Keys: "/vault", "Access tokens": "/vault/tokens", "Audit log": "/vault/log" };

export function KeysFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <Page
      title="Vault"
      description="Keys that never leave the server, and tokens that may do one thing with them."
    >
      <RequireAccess access="operator">
        <TabLinks label="Vault" links={links} />
        {children}
      </RequireAccess>
    </Page>
  );
}
