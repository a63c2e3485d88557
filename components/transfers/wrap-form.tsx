"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { z } from "zod";
import { useToken } from "@/components/tokens/use-token.ts";
import { Card } from "@/components/ui/card.tsx";
import { ChoiceField } from "@/components/ui/choices.tsx";
import { Form } from "@/components/ui/form.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { MainAction } from "@/components/web3/main-action.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { groupDigits, parseAmount } from "@/lib/protocol/amount.ts";
import { positiveAmount } from "@/lib/protocol/api/core/fields.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { unwrapCalls, wrapCalls } from "@/lib/sdk/tokens/wrap-calls.ts";
import { BalanceField } from "./balance-field.tsx";

const schema = z.object({ direction: z.enum(["wrap", "unwrap"]), amount: positiveAmount });

export function WrapForm({ token, picker }: { token: Token; picker: ReactNode }): ReactNode {
  const form = useSchemaForm(schema, { direction: "wrap" });
  const transaction = useTransaction();
  const { data, error } = useToken(token);
  if (!data?.wraps) return <Card>{error ? <ErrorNotice error={error} /> : <Skeleton />}</Card>;

  const underlying = { ...data.wraps, chainId: token.chainId };
  const isWrap = form.watch("direction") === "wrap";
  const directions = [
    { value: "wrap", title: "Wrap", description: `${underlying.symbol} to ${token.symbol}` },
    { value: "unwrap", title: "Unwrap", description: `${token.symbol} to ${underlying.symbol}` },
  ];

  function submit({ amount, direction }: z.output<typeof schema>): void {
    transaction.send({
      chainId: token.chainId,
      calls({ reader, account }) {
        const wrapping = { wrapper: token, holder: account, value: parseAmount(amount, token) };
        return isWrap ? wrapCalls(reader, wrapping) : unwrapCalls(wrapping);
      },
      onMined() {
        toast.success(`${isWrap ? "Wrapped" : "Unwrapped"} ${groupDigits(amount)} ${underlying.symbol}`);
        form.reset({ direction });
      },
    });
  }

  return (
    <Card>
      <Form form={form} onSubmit={submit}>
        {picker}
        <ChoiceField name="direction" label="Direction" choices={directions} />
        <BalanceField token={isWrap ? underlying : token} />
        <MainAction
          transaction={transaction}
          note={`One for one, less any fee that ${underlying.symbol} itself takes. Your wallet pays the gas${isWrap ? ", and approves this amount first" : ""}.`}
        >
          {isWrap ? "Wrap" : "Unwrap"}
        </MainAction>
      </Form>
    </Card>
  );
}
