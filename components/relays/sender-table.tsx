"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { useChain } from "@/components/data/settings.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { AmountField } from "@/components/ui/fields.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { shortAddress } from "@/lib/protocol/address.ts";
import { parseAmount } from "@/lib/protocol/amount.ts";
import { positiveAmount } from "@/lib/protocol/api/core/fields.ts";
import type { RelayerState } from "@/lib/protocol/api/relays.ts";

type Sender = RelayerState["senders"][number];

export function SenderTable({ chainId, senders }: { chainId: number; senders?: Sender[] }): ReactNode {
  const coin = useChain(chainId).nativeCurrency;
  const columns: Column<Sender>[] = [
    { header: "Wallet", cell: ({ address }) => <OnChain chainId={chainId} value={address} /> },
    { header: "Open transactions", kind: "figure", cell: ({ pending }) => pending },
    {
      header: "Balance",
      kind: "figure",
      cell: ({ balance }) => <Amount value={balance} symbol={coin.symbol} />,
    },
    {
      header: "Actions",
      kind: "actions",
      cell: ({ address }) => (
        <TransactionDialog
          trigger={<Button size="small">Top up</Button>}
          title={`Top up ${shortAddress(address)}`}
          description="The relayer can spend this only on gas, and there is no way to withdraw it. Send what a few days need."
          chainId={chainId}
          schema={z.object({ amount: positiveAmount })}
          toCall={({ amount }) => ({ to: address, data: "0x", value: parseAmount(amount, coin), abi: [] })}
          submit="Send"
          done="The gas wallet is topped up"
        >
          <AmountField name="amount" label="Amount" suffix={coin.symbol} />
        </TransactionDialog>
      ),
    },
  ];
  return (
    <Card flush title="Gas wallets" description="They take turns, and hold no role on any token.">
      <Table label="Gas wallets" columns={columns} rows={senders} rowKey={({ address }) => address} />
    </Card>
  );
}
