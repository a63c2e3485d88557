"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { z } from "zod";
import { tokenCall } from "@/components/tokens/token-call.ts";
import { Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { MainAction } from "@/components/web3/main-action.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { groupDigits, parseAmount } from "@/lib/protocol/amount.ts";
import { positiveAmount } from "@/lib/protocol/api/core/fields.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { BalanceField } from "./balance-field.tsx";
import { signSpend } from "./sign-spend.ts";
import { useGaslessSpend } from "./use-gasless.ts";

const schema = z.object({ amount: positiveAmount });

export function BurnForm({
  token,
  picker,
  onBurned,
}: {
  token: Token;
  picker?: ReactNode;
  onBurned?(): void;
}): ReactNode {
  const form = useSchemaForm(schema);
  const transaction = useTransaction();
  const support = useGaslessSpend(token);
  // EIP-3009 has no signed burn.
  const gasless = support?.gasless && support.authorizes;

  function burn({ amount }: z.output<typeof schema>): void {
    transaction.send({
      chainId: token.chainId,
      relay:
        gasless &&
        (async (connect) =>
          signSpend(await connect(), token, {
            kind: "burnWithAuthorize",
            value: parseAmount(amount, token),
          })),
      calls: () => [tokenCall(token, "burn", [parseAmount(amount, token)])],
      onMined() {
        toast.success(`Burned ${groupDigits(amount)} ${token.symbol}`);
        form.reset();
        onBurned?.();
      },
    });
  }

  const gas = gasless ? "You pay no gas." : "Your wallet pays the gas.";
  return (
    <Form form={form} onSubmit={burn}>
      {picker}
      <BalanceField token={token} />
      <MainAction
        transaction={transaction}
        variant="danger"
        disabled={!support}
        note={`This destroys the tokens, and you get nothing for them. ${gas}`}
      >
        Burn
      </MainAction>
    </Form>
  );
}
