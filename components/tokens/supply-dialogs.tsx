"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { Button } from "@/components/ui/button.tsx";
import { AddressField, AmountField } from "@/components/ui/fields.tsx";
import { TransactionDialog } from "@/components/wallet/transaction-dialog.tsx";
import { parseAmount } from "@/lib/protocol/amount.ts";
import * as field from "@/lib/protocol/api/fields.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { tokenCall } from "./token-call.ts";

export function MintDialog({ token }: { token: Token }): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button>Mint</Button>}
      title={`Mint ${token.symbol}`}
      description="Creates new tokens in a wallet. Only that wallet can move or burn them."
      chainId={token.chainId}
      schema={z.object({ to: field.recipient, amount: field.positiveAmount })}
      toCall={({ to, amount }) => tokenCall(token, "mint", [to, parseAmount(amount, token)])}
      submit="Mint"
      done="Minted"
    >
      <AddressField name="to" label="Recipient" />
      <AmountField name="amount" label="Amount" suffix={token.symbol} />
    </TransactionDialog>
  );
}

export function BurnDialog({ token }: { token: Token }): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button>Burn</Button>}
      title={`Burn ${token.symbol}`}
      description="Destroys tokens in your wallet. This cannot be undone."
      chainId={token.chainId}
      schema={z.object({ amount: field.positiveAmount })}
      toCall={({ amount }) => tokenCall(token, "burn", [parseAmount(amount, token)])}
      submit="Burn"
      done="Burned"
      danger
    >
      <AmountField name="amount" label="Amount" suffix={token.symbol} />
    </TransactionDialog>
  );
}
