import type { ReactNode } from "react";
import { NothingHere } from "@/components/shell/nothing-here.tsx";
import { PublicFrame } from "@/components/shell/public-frame.tsx";

export default function NotFound(): ReactNode {
  return (
    <PublicFrame>
      <NothingHere />
    </PublicFrame>
  );
}
