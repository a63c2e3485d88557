import type { Metadata } from "next";
import type { ReactNode } from "react";
import { orNotFound } from "@/app/or-not-found.ts";
import { VoucherCard } from "@/components/vouchers/voucher-card.tsx";
import { getVoucher } from "@/lib/features/ledger/read-ledger.ts";
import { getPlatform } from "@/lib/platform/platform.ts";
import { byId } from "@/lib/protocol/api/core/fields.ts";

export const metadata: Metadata = { title: "Voucher", robots: { index: false } };

export default async function VoucherPage({ params }: { params: Promise<unknown> }): Promise<ReactNode> {
  return <VoucherCard initial={await orNotFound(byId, params, ({ id }) => getVoucher(getPlatform(), id))} />;
}
