"use client";

import { PenLine } from "lucide-react";
import type { ReactNode } from "react";
import { useSettings } from "@/components/data/settings.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { Hex } from "@/components/ui/hex.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import { useLocalList } from "@/components/ui/use-local-list.ts";
import type { Signer, Token } from "@/lib/protocol/api/tokens.ts";
import { GrantDialog, RevokeDialog } from "./signer-dialogs.tsx";

export function SignerTable({
  token,
  signers,
  isOwner,
}: {
  token: Token;
  signers: Signer[];
  isOwner: boolean;
}): ReactNode {
  const { voucherSigner } = useSettings();
  const list = useLocalList(signers);
  const columns: Column<Signer>[] = [
    {
      header: "Signer",
      cell: ({ address, isServer }) => (
        <span className="flex items-center gap-1.5">
          <Hex value={address} /> {isServer && <Badge tone="accent">This server</Badge>}
        </span>
      ),
    },
    {
      header: "Status",
      cell: ({ active, budget }) =>
        active ? (
          <Badge tone="good">Active</Badge>
        ) : (
          <Badge>{budget === "0" ? "Budget spent" : "Expired"}</Badge>
        ),
    },
    { header: "Signs until", cell: ({ expiresAt }) => <Time iso={expiresAt} /> },
    {
      header: "Budget left",
      kind: "figure",
      cell: ({ budget }) => <Amount value={budget} symbol={token.symbol} />,
    },
  ];
  const actions: Column<Signer> = {
    header: "Actions",
    kind: "actions",
    cell: (signer) => (
      <span className="inline-flex gap-1.5">
        <GrantDialog token={token} signer={signer} label="Change" />
        <RevokeDialog token={token} address={signer.address} />
      </span>
    ),
  };

  return (
    <Card
      flush
      title="Signers"
      description="Keys that may sign vouchers besides the owner, each within limits that the token enforces."
      actions={
        isOwner && (
          <>
            {!signers.some(({ isServer }) => isServer) && (
              <GrantDialog token={token} signer={{ address: voucherSigner }} label="Add this server" />
            )}
            <GrantDialog token={token} label="Add a signer" />
          </>
        )
      }
    >
      <PagedTable
        label="Signers"
        columns={isOwner ? [...columns, actions] : columns}
        list={list}
        rowKey={({ address }) => address}
        empty={
          <Empty icon={PenLine} title="Only the owner can sign">
            This server needs a budget before it can issue vouchers.
          </Empty>
        }
      />
    </Card>
  );
}
