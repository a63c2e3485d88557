"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ExternalLink } from "@/components/ui/external-link.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { AddressField } from "@/components/ui/fields.tsx";
import { Time } from "@/components/ui/time.tsx";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { recipient } from "@/lib/protocol/api/core/fields.ts";
import { hubCall } from "@/lib/sdk/totems/totem-calls.ts";
import type { TotemProps } from "./totem-props.ts";

export function AboutCard({ hub, totem, isCreator }: TotemProps): ReactNode {
  const { chainId, ticker } = totem;
  const transferDialog = (
    <TransactionDialog
      trigger={<Button size="small">Transfer ownership</Button>}
      title={`Hand over ${ticker}`}
      description="The new owner gets every power that its mods give a creator. You cannot undo this."
      chainId={chainId}
      schema={z.object({ address: recipient })}
      toCall={({ address }) => hubCall(hub, totem, "transferOwnership", [ticker, address])}
      submit="Transfer ownership"
      done="Ownership is transferred"
      danger
    >
      <AddressField name="address" label="New owner" />
    </TransactionDialog>
  );
  return (
    <Card title="About" actions={isCreator && transferDialog}>
      <Facts
        facts={{
          Creator: <OnChain chainId={chainId} value={totem.creator} />,
          Decimals: totem.decimals,
          Website: totem.website ? <ExternalLink href={totem.website} /> : null,
          Network: <ChainName chainId={chainId} />,
          Created: <Time iso={totem.createdAt} />,
        }}
      />
    </Card>
  );
}
