import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { FaucetForm } from "@/components/faucet/faucet-form.tsx";
import { DemoWalletTable } from "@/components/sandbox/demo-wallet-table.tsx";
import { Page } from "@/components/ui/page.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";
import { getPlatform } from "@/lib/platform/platform.ts";

export const metadata: Metadata = { title: "Faucet" };

export default function FaucetPage(): ReactNode {
  if (!getPlatform().config.sandbox) notFound();
  return (
    <Page narrow title="Faucet" description="Gas for any address on the sandbox chain.">
      <RequireAccess access="wallet">
        <FaucetForm />
      </RequireAccess>
      <DemoWalletTable />
    </Page>
  );
}
