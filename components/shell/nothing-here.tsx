import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button.tsx";
import { DeadEnd } from "@/components/ui/dead-end.tsx";

export function NothingHere(): ReactNode {
  return (
    <DeadEnd
      title="There is nothing at this link"
      action={<ButtonLink href="/">Go to the home page</ButtonLink>}
    >
      Check that the link is whole, or ask whoever sent it for a new one.
    </DeadEnd>
  );
}
