import type { ReactNode } from "react";
import { AccountMenu } from "@/components/wallet/account-menu.tsx";
import { WalletProvider } from "@/components/wallet/wallet-provider.tsx";
import { PublicFrame } from "./public-frame.tsx";

export function WalletFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <WalletProvider>
      <PublicFrame account={<AccountMenu />}>{children}</PublicFrame>
    </WalletProvider>
  );
}
