import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page.tsx";
import { LoginSettingsView } from "@/components/wallets/login-settings.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Logins" };

export default function LoginsPage(): ReactNode {
  return (
    <Page
      narrow
      title="Logins"
      description="Give each of your users a wallet, from the login that they already have."
    >
      <RequireAccess access="operator">
        <LoginSettingsView />
      </RequireAccess>
    </Page>
  );
}
