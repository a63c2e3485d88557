"use client";

import { type ReactNode, useState } from "react";
import { z } from "zod";
import { BurnForm } from "@/components/transfers/burn-form.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { AddressField, AmountField } from "@/components/ui/fields.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { parseAmount } from "@/lib/protocol/amount.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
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
  const [open, setOpen] = useState(false);
  return (
    <Dialog
      trigger={<Button>Burn</Button>}
      title={`Burn ${token.symbol}`}
      description="From your own wallet."
      open={open}
      onOpenChange={setOpen}
    >
      <BurnForm token={token} onBurned={() => setOpen(false)} />
    </Dialog>
  );
}
