import { clsx } from "clsx";
import { ChevronLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";

type Props = {
  title: ReactNode;
  description?: ReactNode;
  parent?: { href: string; label: string };
  actions?: ReactNode;
  /** Makes the page narrower, which suits a form. */
  narrow?: boolean;
  children: ReactNode;
};

export function Page({ title, description, parent, actions, narrow, children }: Props): ReactNode {
  return (
    <div className={clsx("mx-auto flex flex-col gap-5", narrow ? "max-w-2xl" : "max-w-5xl")}>
      <header className="mb-1 flex flex-wrap items-end justify-between gap-x-6 gap-y-4">
        <div className="min-w-0">
          {parent && (
            <Link
              href={parent.href}
              className="-ml-1 mb-2 flex w-fit items-center gap-0.5 text-muted hover:text-ink"
            >
              <ChevronLeft className="size-4" />
              {parent.label}
            </Link>
          )}
          <h1 className="wrap-anywhere flex flex-wrap items-center gap-x-3 font-semibold text-2xl tracking-tight">
            {title}
          </h1>
          {description && <div className="mt-1 text-muted">{description}</div>}
        </div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </header>
      {children}
    </div>
  );
}
