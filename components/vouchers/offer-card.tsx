import type { ReactNode } from "react";
import { TokenAvatar } from "@/components/tokens/token-avatar.tsx";

type Props = {
  symbol: string;
  title: ReactNode;
  description?: string;
  badge: ReactNode;
  facts: ReactNode;
  children: ReactNode;
};

/** The card of a public page that offers tokens. It shows the offer, then the action, then the details. */
export function OfferCard({ symbol, title, description, badge, facts, children }: Props): ReactNode {
  return (
    <article className="overflow-hidden rounded-2xl border bg-surface shadow-card">
      <div className="flex flex-col gap-4 p-6">
        <div className="flex items-start justify-between">
          <TokenAvatar symbol={symbol} large />
          {badge}
        </div>
        <div>
          <h1 className="wrap-anywhere font-semibold text-2xl tracking-tight">{title}</h1>
          {description && (
            <p className="wrap-anywhere mt-1 whitespace-pre-line text-[15px] text-muted">{description}</p>
          )}
        </div>
        {children}
      </div>
      <div className="border-t bg-canvas/60 px-6 py-5">{facts}</div>
    </article>
  );
}
