import type { ReactNode } from "react";
import { AccountMenu } from "@/components/wallet/account-menu.tsx";
import { Brand } from "./brand.tsx";

/** For pages that holders open from a link, most often on a phone. */
export function PublicFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="mx-auto w-full max-w-md px-4 pb-10 sm:pt-6">
      <header className="flex h-20 items-center justify-between">
        <Brand />
        <AccountMenu />
      </header>
      <main>{children}</main>
    </div>
  );
}
