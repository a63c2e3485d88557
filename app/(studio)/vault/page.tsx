import type { Metadata } from "next";
import type { ReactNode } from "react";
import { KeyTable } from "@/components/keys/key-table.tsx";
import { KeysFrame } from "@/components/keys/keys-frame.tsx";

export const metadata: Metadata = { title: "Keys" };

export default function KeysPage(): ReactNode {
  return (
    <KeysFrame>
      <KeyTable />
    </KeysFrame>
  );
}
