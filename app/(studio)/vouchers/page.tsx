import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Page } from "@/components/ui/page.tsx";
import { Ledger } from "@/components/vouchers/ledger.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Vouchers" };

export default function VouchersPage(): ReactNode {
  return (
    <Page
      title="Vouchers"
      description="Every voucher that this server has signed, and what became of it."
      actions={
        <ButtonLink href="/vouchers/new" variant="primary">
          Issue vouchers
        </ButtonLink>
      }
    >
      <RequireAccess access="operator">
        <Ledger />
      </RequireAccess>
    </Page>
  );
}
