"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { type Address, formatEther } from "viem";
import { useBalance } from "wagmi";
import { type DemoWallet, useSettings } from "@/components/data/settings.ts";
import { Amount } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { downloadCsv } from "@/components/ui/download.ts";
import { Hex } from "@/components/ui/hex.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { type Column, Table } from "@/components/ui/table.tsx";

const SHOWN_WEI = 10n ** 14n;

function Gas({ address }: { address: Address }): ReactNode {
  const { data } = useBalance({ address });
  return data ? (
    <Amount value={formatEther(data.value - (data.value % SHOWN_WEI))} symbol="ETH" />
  ) : (
    <Skeleton />
  );
}

const columns: Column<DemoWallet>[] = [
  { header: "Name", cell: ({ name }) => <span className="font-medium">{name}</span> },
  { header: "Address", cell: ({ address }) => <Hex value={address} /> },
  { header: "Gas", kind: "figure", cell: ({ address }) => <Gas address={address} /> },
];

export function DemoWalletTable(): ReactNode {
  const { demoWallets = [] } = useSettings();
  const holderList = [
    ["HolderAddress", "Balance", "PendingBalanceUpdate"],
    ...demoWallets.map(({ address }, index) => [address, (2_500 / (index + 1) ** 2).toFixed(0), "No"]),
  ];
  return (
    <Card
      flush
      title="Demo wallets"
      description="They are in the sign-in dialog, and sign without asking. The sample list names all three, for trying a campaign."
      actions={
        <Button onClick={() => downloadCsv("holders.csv", holderList)}>
          <Download /> Sample list
        </Button>
      }
    >
      <Table label="Demo wallets" columns={columns} rows={demoWallets} rowKey={({ name }) => name} />
    </Card>
  );
}
