"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { useChain, useSettings } from "@/components/data/settings.ts";
import { Card } from "@/components/ui/card.tsx";
import { AmountField } from "@/components/ui/fields.tsx";
import { FieldRow, Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainField } from "@/components/web3/chain-field.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { toSeconds } from "@/lib/protocol/time.ts";
import { deployTokenCall } from "@/lib/sdk/tokens/deploy-token.ts";
import { OwnerField, ownerShape } from "./owner-field.tsx";
import { grantShape, inOneYear, ServerSignerCard } from "./signer-fields.tsx";
import { TokenFields, tokenShape, wholeTokens } from "./token-fields.tsx";
import { useDeployment } from "./use-deployment.tsx";

const schema = z
  .object({
    ...tokenShape,
    cap: wholeTokens.refine((cap) => cap > 0n, "Leave it empty for no cap.").optional(),
    ...ownerShape,
    ...grantShape,
  })
  .refine(({ cap, initialSupply }) => cap === undefined || cap >= initialSupply, {
    path: ["cap"],
    error: "The cap cannot be below the initial supply.",
  });

export function DeployForm(): ReactNode {
  const { voucherSigner } = useSettings();
  const isOperator = useUser()?.isOperator;
  const form = useSchemaForm(schema, { chainId: useChain().id, budget: "10000000", expiresAt: inOneYear() });
  const [symbol, chainId] = form.watch(["symbol", "chainId"]);
  const { deploy, footer } = useDeployment(chainId, "Deploy token");

  function submit({ budget, expiresAt, ...token }: z.output<typeof schema>): void {
    const signer = isOperator ? { address: voucherSigner, budget, expiry: toSeconds(expiresAt) } : undefined;
    deploy((owner) => deployTokenCall({ ...token, owner, signer }), token.owner);
  }

  return (
    <Form form={form} onSubmit={submit}>
      <Card title="Token" description="The name, symbol and cap can never be changed. It has 18 decimals.">
        <ChainField />
        <FieldRow>
          <TokenFields symbol={symbol} />
          <AmountField
            name="cap"
            label="Supply cap"
            optional
            placeholder="No cap"
            suffix={symbol}
            hint="The most that can exist at once."
          />
        </FieldRow>
        <OwnerField chainId={chainId} />
      </Card>
      {isOperator && <ServerSignerCard symbol={symbol} />}
      {footer}
    </Form>
  );
}
