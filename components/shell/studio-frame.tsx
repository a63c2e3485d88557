import type { ReactNode } from "react";
import { AccountMenu } from "@/components/web3/account-menu.tsx";
import { UnattendedTransactions } from "@/components/web3/unattended-transactions.tsx";
import { WalletProvider } from "@/components/web3/wallet-provider.tsx";
import { Brand } from "./brand.tsx";
import { Navigation } from "./navigation.tsx";

export function StudioFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <WalletProvider>
      <div className="flex flex-1 flex-col md:flex-row">
        <header className="shrink-0 border-b bg-surface md:w-56 md:border-r md:border-b-0">
          <div className="flex flex-wrap items-center justify-between gap-2 p-3 max-md:pb-1.5 md:sticky md:top-0 md:max-h-dvh md:flex-col md:flex-nowrap md:items-stretch">
            <div className="px-1.5 md:pt-1">
              <Brand />
            </div>
            <AccountMenu />
            <Navigation />
          </div>
        </header>
        <main className="min-w-0 flex-1 px-4 py-6 md:px-10 md:py-9">
          <UnattendedTransactions className="mx-auto mb-6 max-w-5xl" />
          {children}
        </main>
      </div>
    </WalletProvider>
  );
}
