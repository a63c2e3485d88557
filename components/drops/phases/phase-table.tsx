"use client";

import { CalendarClock } from "lucide-react";
import type { ReactNode } from "react";
import { encodeFunctionData } from "viem";
import { z } from "zod";
import { Price } from "@/components/ui/amount.tsx";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import { Button, ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { TextField } from "@/components/ui/fields.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { groupDigits } from "@/lib/protocol/amount.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import type { Phase, Sale } from "@/lib/protocol/api/drops.ts";
import { dropOrEditionFunction } from "@/lib/protocol/drops/drop-or-edition.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import { tokenIdFor } from "@/lib/sdk/drops/phase-calls.ts";
import { type DropProps, useSale } from "../use-drop.ts";
import { describeAudience, describeLimits } from "./describe-phase.ts";

const tones: Record<Phase["status"], Tone> = { past: "neutral", active: "good", upcoming: "accent" };

const columns: Column<Phase>[] = [
  { header: "Starts", cell: ({ startsAt }) => <Time iso={startsAt} /> },
  { header: "Status", cell: ({ status }) => <Badge tone={tones[status]}>{status}</Badge> },
  { header: "Who", cell: describeAudience },
  { header: "Limits", cell: (phase) => describeLimits(phase) || "None" },
  {
    header: "Price",
    kind: "figure",
    cell: ({ price, currency }) => <Price value={price} symbol={currency.symbol} />,
  },
  {
    header: "Claimed",
    kind: "figure",
    cell: ({ claimed, supply }) =>
      groupDigits(claimed) + (supply === null ? "" : ` of ${groupDigits(supply)}`),
  },
];

type Props = DropProps & { tokenId?: string };

export function PhaseTable({ drop, tokenId, isOwner }: Props & { isOwner: boolean }): ReactNode {
  const { data: sale, error } = useSale(drop, tokenId);
  const cap = sale?.maxSupply ? `, of at most ${groupDigits(sale.maxSupply)}` : "";
  const actions = sale && (
    <>
      <CapDialog drop={drop} tokenId={tokenId} sale={sale} />
      <ButtonLink size="small" href={`${tokenPath(drop)}/phases${tokenId ? `?tokenId=${tokenId}` : ""}`}>
        Edit phases
      </ButtonLink>
    </>
  );
  return (
    <Card
      flush
      title={tokenId ? `Claim phases of id ${tokenId}` : "Claim phases"}
      description={`Each lasts until the next one starts. ${sale ? `Minted so far: ${groupDigits(sale.minted)}${cap}.` : ""}`}
      actions={isOwner && !drop.closed && actions}
    >
      <Table
        label="Claim phases"
        columns={columns}
        rows={sale?.phases}
        rowKey={({ id }) => id}
        error={error}
        empty={
          <Empty icon={CalendarClock} title="No phases yet">
            Until there is one, only vouchers can mint.
          </Empty>
        }
      />
    </Card>
  );
}

function CapDialog({ drop, tokenId, sale }: Props & { sale: Sale }): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Set a cap</Button>}
      title="Cap the supply"
      description="It binds all phases and vouchers together. You can change it later."
      chainId={drop.chainId}
      schema={z.object({ cap: field.uint(256).regex(/[1-9]/, "Leave it empty for no cap.").optional() })}
      defaults={{ cap: sale.maxSupply ?? undefined }}
      toCall={({ cap }) => {
        const call = dropOrEditionFunction(tokenIdFor(drop, tokenId), "setMaxTotalSupply", [
          BigInt(cap ?? 0),
        ]);
        return { to: drop.address, abi: call.abi, data: encodeFunctionData(call) };
      }}
      submit="Save cap"
      done="The cap is saved"
    >
      <TextField
        name="cap"
        label="Most that can be minted"
        optional
        inputMode="numeric"
        placeholder="No cap"
      />
    </TransactionDialog>
  );
}
