"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { RequireAccess } from "@/components/web3/require-access.tsx";

const tabs = { "/send": "Send", "/burn": "Burn", "/wrap": "Wrap" };

/** The frame of the pages on which a holder moves their own tokens. */
export function HolderPage({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const path = usePathname();
  return (
    <div className="flex flex-col gap-4">
      <h1 className="sr-only">{title}</h1>
      <nav aria-label="Your tokens" className="grid grid-cols-3 gap-1 rounded-xl bg-sunken p-1">
        {Object.entries(tabs).map(([href, label]) => (
          <Link
            key={href}
            href={href}
            aria-current={href === path ? "page" : undefined}
            className="grid h-9 place-items-center rounded-lg font-medium text-muted hover:text-ink aria-[current]:bg-surface aria-[current]:text-ink aria-[current]:shadow-card"
          >
            {label}
          </Link>
        ))}
      </nav>
      <RequireAccess access="wallet">{children}</RequireAccess>
    </div>
  );
}
