import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page.tsx";
import { IssueVouchers } from "@/components/vouchers/issue-vouchers.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";

export const metadata: Metadata = { title: "Issue vouchers" };

export default function IssueVouchersPage(): ReactNode {
  return (
    <Page
      narrow
      title="Issue vouchers"
      description="A voucher mints once, to the wallet that it names. Each gets a link and a QR code."
      parent={{ href: "/vouchers", label: "Vouchers" }}
    >
      <RequireAccess access="operator">
        <IssueVouchers />
      </RequireAccess>
    </Page>
  );
}
