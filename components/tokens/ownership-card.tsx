"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { AddressField, TextField } from "@/components/ui/fields.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import * as field from "@/lib/protocol/api/core/fields.ts";
import type { TokenDetail } from "@/lib/protocol/api/tokens.ts";
import { assertAllRevealed } from "@/lib/sdk/drops/batch-calls.ts";
import { tokenCall } from "./token-call.ts";

type Props = { token: TokenDetail };

const toAddress = z.object({ address: field.recipient });

type CardProps = Props & {
  isOwner: boolean;
  /** A core's roles outlast its owner. */
  hasRoles?: boolean;
};

const ROLES_NOTE = " So do the roles that were granted, such as to mint or to install modules.";

export function OwnershipCard(props: CardProps): ReactNode {
  const { token, isOwner } = props;
  const { chainId, owner, primarySaleRecipient } = token;
  const actions = (
    <>
      {primarySaleRecipient && <SaleRecipientDialog token={token} />}
      <TransferDialog {...props} />
      <RenounceDialog {...props} />
    </>
  );
  return (
    <Card title="Ownership" actions={isOwner && actions}>
      <Facts
        facts={{
          Owner: owner ? <OnChain chainId={chainId} value={owner} /> : "Nobody",
          "Sales are paid to": primarySaleRecipient && (
            <OnChain chainId={chainId} value={primarySaleRecipient} />
          ),
        }}
      />
    </Card>
  );
}

function SaleRecipientDialog({ token }: Props): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Change sale recipient</Button>}
      title="Change the sale recipient"
      description="It is paid for every priced voucher that names no recipient of its own, including those already issued."
      chainId={token.chainId}
      schema={toAddress}
      toCall={({ address }) => tokenCall(token, "setPrimarySaleRecipient", [address])}
      submit="Change recipient"
      done="The sale recipient is changed"
    >
      <AddressField name="address" label="Sale recipient" />
    </TransactionDialog>
  );
}

function TransferDialog({ token, hasRoles }: CardProps): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Transfer ownership</Button>}
      title="Transfer ownership"
      description={`The new owner takes your right to mint, set signers and cancel vouchers. You cannot undo this. Signers and the sale recipient stay as they are.${hasRoles ? ROLES_NOTE : ""}`}
      chainId={token.chainId}
      schema={toAddress}
      toCall={({ address }) => tokenCall(token, "transferOwnership", [address])}
      submit="Transfer ownership"
      done="Ownership is transferred"
      danger
    >
      <AddressField name="address" label="New owner" />
    </TransactionDialog>
  );
}

function RenounceDialog({ token, hasRoles }: CardProps): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button size="small">Renounce</Button>}
      title="Renounce ownership"
      description={`The token will have no owner, for ever. Signers and their budgets stay, and nobody can revoke them.${hasRoles ? ROLES_NOTE : ""}`}
      chainId={token.chainId}
      schema={z.object({ symbol: z.literal(token.symbol, `Type ${token.symbol} to go on.`) })}
      toCall={async (_, { reader }) => {
        if (token.standard !== "erc20") await assertAllRevealed(reader, token);
        return [tokenCall(token, "renounceOwnership", [])];
      }}
      submit="Renounce for ever"
      done="The token has no owner now"
      danger
    >
      <TextField name="symbol" label={`Type ${token.symbol} to confirm`} />
    </TransactionDialog>
  );
}
