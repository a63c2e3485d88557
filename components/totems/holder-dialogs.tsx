"use client";

import type { ReactNode } from "react";
import type { Address } from "viem";
import { z } from "zod";
import { Button } from "@/components/ui/button.tsx";
import { AddressField, AmountField, TextField } from "@/components/ui/fields.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { parseAmount } from "@/lib/protocol/amount.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { hubCall, type TotemUnit } from "@/lib/sdk/totems/totem-calls.ts";
import type { TotemProps } from "./totem-props.ts";

type Props = TotemProps & { holder: Address };

export const memo = field.text(256).default("");

export const toUnits = (amount: string, { ticker, decimals }: TotemUnit): bigint =>
  parseAmount(amount, { symbol: ticker, decimals });

export function MemoField(): ReactNode {
  return <TextField name="memo" label="Memo" optional hint="Public, and passed to the totem's mods." />;
}

export function TransferDialog({ hub, totem, holder }: Props): ReactNode {
  return (
    <TransactionDialog
      trigger={<Button variant="primary">Transfer</Button>}
      title={`Transfer ${totem.ticker}`}
      description="Its mods may refuse. Once it lands, it cannot be undone."
      chainId={hub.chainId}
      schema={z.object({ to: field.recipient, amount: field.positiveAmount, memo })}
      toCall={({ to, amount, memo }) =>
        hubCall(hub, totem, "transfer", [totem.ticker, holder, to, toUnits(amount, totem), memo])
      }
      submit="Transfer"
      done="Transferred"
    >
      <AddressField name="to" label="Recipient" />
      <AmountField name="amount" label="Amount" suffix={totem.ticker} />
      <MemoField />
    </TransactionDialog>
  );
}

/** Burning a wrapped totem is how it is unwrapped. */
export function BurnDialog({ hub, totem, holder }: Props): ReactNode {
  const wraps = totem.mods.some(({ builtIn, isSetUp }) => builtIn === "wrapperMod" && isSetUp);
  const verb = wraps ? "Unwrap" : "Burn";
  return (
    <TransactionDialog
      trigger={<Button>{verb}</Button>}
      title={`${verb} ${totem.ticker}`}
      description={
        wraps
          ? "Burns totems in your wallet, and sends you as much of the token that backs them."
          : "Destroys totems in your wallet. This cannot be undone."
      }
      chainId={hub.chainId}
      schema={z.object({ amount: field.positiveAmount, memo })}
      toCall={({ amount, memo }) =>
        hubCall(hub, totem, "burn", [totem.ticker, holder, toUnits(amount, totem), memo])
      }
      submit={verb}
      done={wraps ? "Unwrapped" : "Burned"}
      danger={!wraps}
    >
      <AmountField name="amount" label="Amount" suffix={totem.ticker} />
      {!wraps && <MemoField />}
    </TransactionDialog>
  );
}
