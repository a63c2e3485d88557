import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BridgePage } from "@/components/bridge/bridge-form.tsx";

export const metadata: Metadata = { title: "Bridge" };

export default function Bridge(): ReactNode {
  return <BridgePage />;
}
