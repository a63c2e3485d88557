import type { ReactNode } from "react";
import { NotFoundCard } from "@/components/shell/not-found-card.tsx";
import { PublicFrame } from "@/components/shell/public-frame.tsx";

export default function NotFound(): ReactNode {
  return (
    <PublicFrame>
      <NotFoundCard />
    </PublicFrame>
  );
}
