import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LinkCard } from "@/components/transfers/link-card.tsx";

export const metadata: Metadata = { title: "Transfer" };

export default function TransferLinkPage(): ReactNode {
  return <LinkCard />;
}
