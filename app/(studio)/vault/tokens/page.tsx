import type { Metadata } from "next";
import type { ReactNode } from "react";
import { TokenTable } from "@/components/vault/token-table.tsx";
import { VaultPage } from "@/components/vault/vault-page.tsx";

export const metadata: Metadata = { title: "Access tokens" };

export default function AccessTokensPage(): ReactNode {
  return (
    <VaultPage>
      <TokenTable />
    </VaultPage>
  );
}
