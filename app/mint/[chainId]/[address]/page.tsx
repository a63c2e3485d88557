import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadDrop } from "@/app/load-drop.ts";
import { MintPage } from "@/components/drops/mint/mint-page.tsx";

export const metadata: Metadata = { title: "Mint" };

export default async function PublicMintPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  return <MintPage initial={await loadDrop(params)} />;
}
