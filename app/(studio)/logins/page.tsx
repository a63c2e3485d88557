import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LoginSettingsView } from "@/components/logins/login-settings.tsx";
import { Page } from "@/components/ui/page.tsx";
import { Require } from "@/components/wallet/require.tsx";

export const metadata: Metadata = { title: "Logins" };

export default function LoginsPage(): ReactNode {
  return (
    <Page
      narrow
      title="Logins"
      description="Give each of your users a wallet, from the login that they already have."
    >
      <Require access="operator">
        <LoginSettingsView />
      </Require>
    </Page>
  );
}
