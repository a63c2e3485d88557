import type { ReactNode } from "react";
import { AccountMenu } from "@/components/web3/account-menu.tsx";
import { WalletProvider } from "@/components/web3/wallet-provider.tsx";
import { PublicFrame } from "./public-frame.tsx";

export function WalletFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <WalletProvider>
      <PublicFrame account={<AccountMenu />}>{children}</PublicFrame>
    </WalletProvider>
  );
}
