"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { TransactionReceipt } from "viem";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { useChain, useSettings } from "@/components/data/settings.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { AmountField, TextField } from "@/components/ui/fields.tsx";
import { FieldRow, Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainField } from "@/components/wallet/chain-field.tsx";
import { TransactionButton } from "@/components/wallet/transaction-button.tsx";
import { useTransaction } from "@/components/wallet/use-transaction.ts";
import { useUser } from "@/components/wallet/use-user.ts";
import * as field from "@/lib/protocol/api/fields.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import { toSeconds } from "@/lib/protocol/time.ts";
import { deployTokenCall } from "@/lib/sdk/deploy-token.ts";
import { grantShape, inOneYear, SignerFields } from "./signer-fields.tsx";

const wholeTokens = z
  .string()
  .trim()
  .regex(/^\d{1,58}$/, "Enter a whole number, with no separators.")
  .transform(BigInt);

const schema = z
  .object({
    chainId: field.chainId,
    name: field.text(100, "a name"),
    symbol: field.text(16, "a symbol"),
    initialSupply: wholeTokens.default(0n),
    cap: wholeTokens.refine((cap) => cap > 0n, "Leave it empty for no cap.").optional(),
    ...grantShape,
  })
  .refine(({ cap, initialSupply }) => cap === undefined || cap >= initialSupply, {
    path: ["cap"],
    error: "The cap cannot be below the initial supply.",
  });

export function DeployForm(): ReactNode {
  const router = useRouter();
  const { voucherSigner } = useSettings();
  const isOperator = useUser()?.isOperator;
  const form = useSchemaForm(schema, { chainId: useChain().id, budget: "10000000", expiresAt: inOneYear() });
  const [symbol, chainId] = form.watch(["symbol", "chainId"]);
  const chain = useChain(chainId);
  const transaction = useTransaction();
  const register = useApiWrite("POST /api/v1/tokens", (token) => router.push(tokenPath(token)));

  function deploy({ chainId, budget, expiresAt, ...token }: z.output<typeof schema>): void {
    const signer = isOperator ? { address: voucherSigner, budget, expiry: toSeconds(expiresAt) } : undefined;
    transaction.send({
      chainId,
      calls: ({ account }) => [deployTokenCall({ ...token, owner: account, signer })],
      onMined: ({ contractAddress, blockNumber }: TransactionReceipt) =>
        register.mutate({
          body: { chainId, address: contractAddress ?? "", fromBlock: Number(blockNumber) },
        }),
    });
  }

  return (
    <Form form={form} onSubmit={deploy}>
      <Card title="Token" description="The name, symbol and cap can never be changed. It has 18 decimals.">
        <ChainField />
        <FieldRow>
          <TextField name="name" label="Name" placeholder="Harbour Points" />
          <TextField name="symbol" label="Symbol" placeholder="HBR" />
          <AmountField
            name="initialSupply"
            label="Initial supply"
            optional
            placeholder="0"
            suffix={symbol}
            hint="Minted to your wallet."
          />
          <AmountField
            name="cap"
            label="Supply cap"
            optional
            placeholder="No cap"
            suffix={symbol}
            hint="The most that can exist at once."
          />
        </FieldRow>
      </Card>
      {isOperator && (
        <Card
          title="This server as a signer"
          description="It signs vouchers with a key of its own, never yours. The token enforces these limits, and you can change them later."
        >
          <FieldRow>
            <SignerFields symbol={symbol} />
          </FieldRow>
        </Card>
      )}
      <ErrorNotice error={transaction.error} />
      {register.error && (
        <Notice
          tone="bad"
          action={<Button onClick={() => register.mutate(register.variables)}>Add it again</Button>}
        >
          {`The token is deployed at ${register.variables.body?.address}, but was not added here. ${register.error.message}`}
        </Notice>
      )}
      <FormFooter note={`One transaction on ${chain.name}, paid for by your wallet.`}>
        <TransactionButton type="submit" transaction={transaction} disabled={!register.isIdle}>
          Deploy token
        </TransactionButton>
      </FormFooter>
    </Form>
  );
}
