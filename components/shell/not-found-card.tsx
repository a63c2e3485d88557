import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button.tsx";
import { ErrorCard } from "@/components/ui/error-card.tsx";

export function NotFoundCard(): ReactNode {
  return (
    <ErrorCard
      title="There is nothing at this link"
      action={<ButtonLink href="/">Go to the home page</ButtonLink>}
    >
      Check that the link is whole, or ask whoever sent it for a new one.
    </ErrorCard>
  );
}
