import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Burn } from "@/components/transfers/holder-tools.tsx";

export const metadata: Metadata = { title: "Burn" };

export default function BurnPage(): ReactNode {
  return <Burn />;
}
