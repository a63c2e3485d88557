"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { Amount } from "@/components/ui/amount.tsx";
import { Button, ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { AddressField } from "@/components/ui/fields.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import * as field from "@/lib/protocol/api/core/fields.ts";
import type { TokenDetail } from "@/lib/protocol/api/tokens.ts";
import { wrappedTokenAbi } from "@/lib/protocol/generated/wrapped-token.abi.ts";
import { contractCall } from "@/lib/sdk/transactions/send-call.ts";

export function BackingCard({ token, isOwner }: { token: TokenDetail; isOwner: boolean }): ReactNode {
  const { chainId, address, symbol, wraps } = token;
  if (!wraps) return null;
  const recover = (
    <TransactionDialog
      trigger={<Button size="small">Recover surplus</Button>}
      title="Recover the surplus"
      description={`Mints ${symbol} for the ${wraps.symbol} that no wrapped token claims. It takes nothing from any holder.`}
      chainId={chainId}
      schema={z.object({ to: field.recipient })}
      toCall={({ to }) =>
        contractCall(
          { to: address, unit: token },
          { abi: wrappedTokenAbi, functionName: "recoverSurplus", args: [to] },
        )
      }
      submit="Recover"
      done="The surplus is recovered"
    >
      <AddressField name="to" label="Recipient" />
    </TransactionDialog>
  );
  return (
    <Card
      title="Backing"
      description={`Each ${symbol} can be unwrapped for one ${wraps.symbol}.`}
      actions={
        <>
          {(isOwner || !token.owner) && wraps.surplus !== "0" && recover}
          <ButtonLink size="small" href={`/wrap?token=${chainId}:${address}`}>
            Wrap or unwrap
          </ButtonLink>
        </>
      }
    >
      <Facts
        facts={{
          Underlying: <OnChain chainId={chainId} value={wraps.address} />,
          "Surplus, left by burns": <Amount value={wraps.surplus} symbol={wraps.symbol} />,
        }}
      />
    </Card>
  );
}
