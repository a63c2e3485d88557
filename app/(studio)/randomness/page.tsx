import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RandomnessView } from "@/components/randomness/randomness-view.tsx";

export const metadata: Metadata = { title: "Randomness" };

export default function RandomnessPage(): ReactNode {
  return <RandomnessView />;
}
