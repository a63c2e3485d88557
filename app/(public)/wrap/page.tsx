import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Wrap } from "@/components/transfers/holder-tools.tsx";

export const metadata: Metadata = { title: "Wrap" };

export default function WrapPage(): ReactNode {
  return <Wrap />;
}
