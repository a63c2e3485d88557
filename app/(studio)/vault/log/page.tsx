import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AuditTable } from "@/components/keys/audit-table.tsx";
import { KeysFrame } from "@/components/keys/keys-frame.tsx";

export const metadata: Metadata = { title: "Audit log" };

export default function AuditPage(): ReactNode {
  return (
    <KeysFrame>
      <AuditTable />
    </KeysFrame>
  );
}
