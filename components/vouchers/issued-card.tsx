"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useSettings } from "@/components/data/settings.ts";
import { Amount, countOf } from "@/components/ui/amount.tsx";
import { Button, ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { downloadCsv } from "@/components/ui/download.ts";
import { FormFooter } from "@/components/ui/form.tsx";
import { Hex } from "@/components/ui/hex.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import { ShareLink } from "@/components/ui/share-link.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { useLocalList } from "@/components/ui/use-local-list.ts";
import { shortAddress } from "@/lib/protocol/address.ts";
import { groupDigits } from "@/lib/protocol/amount.ts";
import { voucherPath } from "@/lib/protocol/paths.ts";
import type { IssuedVoucher } from "./issue-in-batches.ts";
import { ShareDialog } from "./share-dialog.tsx";

export function IssuedCard({
  issued,
  symbol,
  onMore,
}: {
  issued: IssuedVoucher[];
  symbol: string;
  onMore(): void;
}): ReactNode {
  const { url } = useSettings();
  const list = useLocalList(issued);
  const only = issued.length === 1 ? issued[0] : undefined;
  const columns: Column<IssuedVoucher>[] = [
    { header: "Recipient", cell: ({ to }) => <Hex value={to} /> },
    {
      header: "Quantity",
      kind: "figure",
      cell: ({ quantity }) => <Amount value={quantity} symbol={symbol} />,
    },
    { header: "Link", kind: "actions", cell: ({ id, to }) => <ShareDialog id={id} to={to} /> },
  ];
  const downloadLinks = (): Promise<void> =>
    downloadCsv("voucher-links.csv", [
      ["recipient", "quantity", "link"],
      ...issued.map(({ id, to, quantity }) => [to, quantity, url + voucherPath(id)]),
    ]);

  return (
    <>
      {only ? (
        <Card
          title="Voucher issued"
          description={`${groupDigits(only.quantity)} ${symbol} for ${shortAddress(only.to)}. Send them this link.`}
        >
          <ShareLink url={url + voucherPath(only.id)} label="Voucher link" />
        </Card>
      ) : (
        <Card
          flush
          title={`${countOf(issued.length, "voucher")} issued`}
          description="Send each wallet its link."
          actions={
            <Button onClick={downloadLinks}>
              <Download /> Download links
            </Button>
          }
        >
          <PagedTable label="Issued vouchers" columns={columns} list={list} rowKey={({ id }) => id} />
        </Card>
      )}
      <FormFooter>
        <div className="flex gap-2">
          <Button onClick={onMore}>Issue more</Button>
          <ButtonLink href="/vouchers" variant="primary">
            Open the ledger
          </ButtonLink>
        </div>
      </FormFooter>
    </>
  );
}
