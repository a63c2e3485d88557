import { clsx } from "clsx";
import type { ReactNode } from "react";

type Props = {
  title?: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** Removes the padding, so that a table or a list reaches the card's edges. */
  flush?: boolean;
  children: ReactNode;
};

export function Card({ title, description, actions, flush, children }: Props): ReactNode {
  return (
    <section className="min-w-0 overflow-hidden rounded-xl border bg-surface shadow-card">
      {title && (
        <header
          className={clsx(
            "flex flex-wrap items-center justify-between gap-3 px-5 pt-4",
            flush && "border-b pb-4",
          )}
        >
          <div className="min-w-48 flex-1">
            <h2 className="font-semibold text-[15px]">{title}</h2>
            {description && <p className="mt-0.5 text-[13px] text-muted">{description}</p>}
          </div>
          {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
        </header>
      )}
      <div className={clsx(!flush && "flex flex-col gap-4 p-5")}>{children}</div>
    </section>
  );
}
