"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

export const TAB_LIST = "flex gap-5 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]";
export const TAB =
  "whitespace-nowrap border-transparent border-b-2 pb-2 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-selected:border-accent aria-[current]:text-ink aria-selected:text-ink";

/** Shows the pages of a section as tabs. `links` maps each tab's name to its path. */
export function TabLinks({ label, links }: { label: string; links: Record<string, string> }): ReactNode {
  const path = usePathname();
  return (
    <nav aria-label={label} className={TAB_LIST}>
      {Object.entries(links).map(([name, href]) => (
        <Link key={href} href={href} aria-current={href === path ? "page" : undefined} className={TAB}>
          {name}
        </Link>
      ))}
    </nav>
  );
}
