import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AirdropView } from "@/components/airdrops/airdrop-view.tsx";

export const metadata: Metadata = { title: "Airdrop" };

export default async function AirdropPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  return <AirdropView id={(await params).id} />;
}
