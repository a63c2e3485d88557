"use client";

import type { ReactNode } from "react";
import { PublicFrame } from "@/components/shell/public-frame.tsx";
import { Button } from "@/components/ui/button.tsx";
import { ErrorCard } from "@/components/ui/error-card.tsx";

export default function ErrorPage(): ReactNode {
  return (
    <PublicFrame>
      <ErrorCard
        title="This page failed to load"
        action={<Button onClick={() => location.reload()}>Try again</Button>}
      >
        If it keeps happening, the server's log or the browser's console has the cause.
      </ErrorCard>
    </PublicFrame>
  );
}
