"use client";

import { type ReactNode, useMemo } from "react";
import { Amount, countOf, Price } from "@/components/ui/amount.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { useLocalList } from "@/components/ui/use-local-list.ts";
import { shortAddress } from "@/lib/protocol/address.ts";
import { describeAmount, parseAmount, sum, type Unit } from "@/lib/protocol/amount.ts";
import { NO_LIMIT } from "@/lib/protocol/drops/claim-limits.ts";
import type { Recipient, RecipientList } from "@/lib/protocol/recipients/types.ts";
import { NoteTable } from "./note-table.tsx";

const columns: Column<Recipient>[] = [
  { header: "Line", cell: ({ line }) => <span className="text-muted tabular-nums">{line}</span> },
  { header: "Address", cell: ({ address }) => <span className="font-mono text-xs">{address}</span> },
  {
    header: "Amount",
    kind: "figure",
    cell: ({ amount }) => (amount === null ? "—" : <Amount value={amount} exact />),
  },
];

const allowlistColumns: Column<Recipient>[] = [
  ...columns.slice(0, 2),
  {
    header: "Limit",
    kind: "figure",
    cell: ({ amount }) => (amount === NO_LIMIT ? "No limit" : (amount ?? "—")),
  },
  {
    header: "Price",
    kind: "figure",
    cell: ({ price, currency }) =>
      price ? <Price value={price} symbol={currency ? shortAddress(currency) : ""} /> : "—",
  },
];

export function ListPreview({
  list: { rows, warnings },
  unit: { symbol, decimals },
  allowlist,
}: {
  list: RecipientList;
  unit: Unit;
  allowlist?: boolean;
}): ReactNode {
  const recipients = useLocalList(rows);
  const summary = useMemo(
    () => (allowlist ? `${countOf(rows.length, "wallet")}.` : summarize(rows, { symbol, decimals })),
    [rows, symbol, decimals, allowlist],
  );
  return (
    <>
      <Notice tone={warnings.length > 0 ? "warn" : "good"}>
        {summary +
          (warnings.length > 0 ? ` Read the ${countOf(warnings.length, "warning")} before you go on.` : "")}
      </Notice>
      {warnings.length > 0 && <NoteTable kind="Warning" notes={warnings} />}
      <div className="rounded-lg border">
        <PagedTable
          label="Recipients"
          columns={allowlist ? allowlistColumns : columns}
          list={recipients}
          rowKey={({ address }) => address}
        />
      </div>
    </>
  );
}

function summarize(rows: Recipient[], unit: Unit): string {
  const wallets = countOf(rows.length, "wallet");
  const amounts = rows.flatMap(({ amount }) => (amount === null ? [] : parseAmount(amount, unit)));
  if (amounts.length === 0) return `${wallets}, with no amounts.`;
  const missing = rows.length - amounts.length;
  return `${wallets}, ${describeAmount(sum(amounts), unit)} in total${missing > 0 ? `, and ${countOf(missing, "row")} with no amount` : ""}.`;
}
