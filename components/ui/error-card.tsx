import type { ReactNode } from "react";
import { Card } from "./card.tsx";

/** Fills a page that cannot be shown with the reason, and with an action such as a link home. */
export function ErrorCard({
  title,
  action,
  children,
}: {
  title: string;
  action: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <Card>
      <div className="flex flex-col items-center gap-2 py-8 text-center">
        <h1 className="font-semibold text-lg">{title}</h1>
        <p className="mb-3 text-muted">{children}</p>
        {action}
      </div>
    </Card>
  );
}
