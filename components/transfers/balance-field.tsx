"use client";

import type { ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import type { Address } from "viem";
import { Amount } from "@/components/ui/amount.tsx";
import { AmountField } from "@/components/ui/fields.tsx";
import { useBalanceOf } from "@/components/web3/use-balance-of.ts";
import { formatAmount, type Unit } from "@/lib/protocol/amount.ts";

/** The form's `amount` field, with the wallet's balance as its hint. */
export function BalanceField({ token }: { token: Unit & { chainId: number; address: Address } }): ReactNode {
  const { setValue } = useFormContext();
  const balance = useBalanceOf(token);
  const all = formatAmount(balance ?? 0n, token);
  const hint = balance !== undefined && (
    <>
      You have <Amount value={all} symbol={token.symbol} />.{" "}
      {balance > 0n && (
        <button type="button" className="link" onClick={() => setValue("amount", all)}>
          Use all
        </button>
      )}
    </>
  );
  return <AmountField name="amount" label="Amount" suffix={token.symbol} hint={hint || "\u00a0"} />;
}
