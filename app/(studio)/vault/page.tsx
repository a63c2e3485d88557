import type { Metadata } from "next";
import type { ReactNode } from "react";
import { KeyTable } from "@/components/vault/key-table.tsx";
import { VaultPage } from "@/components/vault/vault-page.tsx";

export const metadata: Metadata = { title: "Keys" };

export default function KeysPage(): ReactNode {
  return (
    <VaultPage>
      <KeyTable />
    </VaultPage>
  );
}
