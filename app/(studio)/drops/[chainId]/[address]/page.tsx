import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadDrop } from "@/app/load-drop.ts";
import { DropView } from "@/components/drops/drop-view.tsx";

export const metadata: Metadata = { title: "Drop" };

export default async function DropPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  return <DropView initial={await loadDrop(params)} />;
}
