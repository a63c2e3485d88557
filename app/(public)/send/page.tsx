import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Send } from "@/components/transfers/holder-tools.tsx";

export const metadata: Metadata = { title: "Send" };

export default function SendPage(): ReactNode {
  return <Send />;
}
