import { DisabledUntilHydrated } from "@/components/shell/disabled-until-hydrated.tsx";
import { offeredLogins } from "@/lib/features/wallets/logins.ts";
import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "./globals.css";
import type { Metadata } from "next";
import { getServerSession } from "next-auth";
import type { ReactNode } from "react";
import { SandboxBanner } from "@/components/sandbox/sandbox-banner.tsx";
import { Providers } from "@/components/shell/providers.tsx";
import { authOptions } from "@/lib/platform/auth/auth-options.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import { serverInfo } from "@/lib/platform/server-info.ts";

// Configuration is read at run time, so that one build serves every deployment.
export const dynamic = "force-dynamic";

export const metadata: Metadata = {
  title: { default: "Countersign", template: "%s · Countersign" },
  description: "Deploy tokens, sign mint vouchers and let people claim them.",
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const platform = getPlatform();
  const { walletConnectId, sandbox } = platform.config;
  const settings = {
    ...serverInfo(platform),
    logins: await offeredLogins(platform),
    walletConnectId,
    demoWallets: sandbox?.wallets,
  };
  return (
    <html lang="en">
      <body className="flex min-h-dvh flex-col">
        <Providers settings={settings} session={await getServerSession(authOptions(platform))}>
          <DisabledUntilHydrated>
            {sandbox && <SandboxBanner />}
            {children}
          </DisabledUntilHydrated>
        </Providers>
      </body>
    </html>
  );
}
