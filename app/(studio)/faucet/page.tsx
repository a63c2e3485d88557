import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { DemoWalletTable } from "@/components/sandbox/demo-wallet-table.tsx";
import { FaucetForm } from "@/components/sandbox/faucet-form.tsx";
import { Page } from "@/components/ui/page.tsx";
import { Require } from "@/components/wallet/require.tsx";
import { getPlatform } from "@/lib/platform/platform.ts";

export const metadata: Metadata = { title: "Faucet" };

export default function FaucetPage(): ReactNode {
  if (!getPlatform().config.sandbox) notFound();
  return (
    <Page narrow title="Faucet" description="Gas for any address on the sandbox chain.">
      <Require access="wallet">
        <FaucetForm />
      </Require>
      <DemoWalletTable />
    </Page>
  );
}
