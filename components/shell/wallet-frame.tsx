import type { ReactNode } from "react";
import { AccountMenu } from "@/components/web3/account-menu.tsx";
import { UnattendedTransactions } from "@/components/web3/unattended-transactions.tsx";
import { WalletProvider } from "@/components/web3/wallet-provider.tsx";
import { PublicFrame } from "./public-frame.tsx";

export function WalletFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <WalletProvider>
      <PublicFrame account={<AccountMenu />}>
        <UnattendedTransactions className="mb-4" />
        {children}
      </PublicFrame>
    </WalletProvider>
  );
}
