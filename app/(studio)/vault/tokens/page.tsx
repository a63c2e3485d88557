import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AccessTokenTable } from "@/components/keys/access-token-table.tsx";
import { KeysFrame } from "@/components/keys/keys-frame.tsx";

export const metadata: Metadata = { title: "Access tokens" };

export default function AccessTokensPage(): ReactNode {
  return (
    <KeysFrame>
      <AccessTokenTable />
    </KeysFrame>
  );
}
