import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AuditTable } from "@/components/vault/audit-table.tsx";
import { VaultPage } from "@/components/vault/vault-page.tsx";

export const metadata: Metadata = { title: "Audit log" };

export default function AuditPage(): ReactNode {
  return (
    <VaultPage>
      <AuditTable />
    </VaultPage>
  );
}
