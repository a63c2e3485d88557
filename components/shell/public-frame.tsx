import type { ReactNode } from "react";
import { Brand } from "./brand.tsx";

/** The layout of the pages that holders open from a link, most often on a phone. */
export function PublicFrame({ account, children }: { account?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="mx-auto w-full max-w-md px-4 pb-10 sm:pt-6">
      <header className="flex h-20 items-center justify-between">
        <Brand />
        {account}
      </header>
      <main>{children}</main>
    </div>
  );
}
