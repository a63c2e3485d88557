"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { useChain, useSettings } from "@/components/data/settings.ts";
import { OwnerField, ownerShape } from "@/components/tokens/owner-field.tsx";
import { grantShape, inOneYear, ServerSignerCard } from "@/components/tokens/signer-fields.tsx";
import { useDeployment } from "@/components/tokens/use-deployment.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ChoiceField } from "@/components/ui/choices.tsx";
import { AddressField, TextField } from "@/components/ui/fields.tsx";
import { FieldRow, Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainField } from "@/components/web3/chain-field.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { toSeconds } from "@/lib/protocol/time.ts";
import { deployDropCall } from "@/lib/sdk/drops/deploy-drop.ts";
import { DetailsFields, detailsShape, detailsUri } from "./details.tsx";
import { RoyaltyFields, royaltyShape } from "./royalty-fields.tsx";

const schema = z.object({
  standard: z.enum(["erc721", "erc1155"]),
  chainId: field.chainId,
  name: field.text(100, "a name"),
  symbol: field.text(16, "a symbol"),
  saleRecipient: field.recipient.optional(),
  ...ownerShape,
  ...detailsShape,
  ...royaltyShape,
  ...grantShape,
  budget: field.uint(192),
});

const standards = [
  { value: "erc721", title: "Drop", description: "Each NFT is one of a kind, claimed in order. ERC-721A." },
  {
    value: "erc1155",
    title: "Edition",
    description: "Each artwork has many copies, and its own phases. ERC-1155.",
  },
];

export function DeployDropForm(): ReactNode {
  const { voucherSigner } = useSettings();
  const isOperator = useUser()?.isOperator;
  const form = useSchemaForm(schema, {
    standard: "erc721",
    chainId: useChain().id,
    budget: "10000",
    expiresAt: inOneYear(),
  });
  const [symbol, chainId, standard] = form.watch(["symbol", "chainId", "standard"]);
  const { deploy, footer } = useDeployment(chainId, standard === "erc721" ? "Deploy drop" : "Deploy edition");

  function submit({
    description,
    image,
    royalty,
    royaltyRecipient,
    budget,
    expiresAt,
    ...drop
  }: z.output<typeof schema>): void {
    const signer = { address: voucherSigner, budget: BigInt(budget), expiry: toSeconds(expiresAt) };
    deploy(
      async (owner) =>
        deployDropCall({
          ...drop,
          owner,
          contractUri: await detailsUri({ metadata: { name: drop.name, description }, image }, isOperator),
          royalty: { recipient: royaltyRecipient, bps: royalty },
          signer: isOperator ? signer : undefined,
        }),
      drop.owner,
    );
  }

  return (
    <Form form={form} onSubmit={submit}>
      <Card
        title="Collection"
        description="The kind, name and symbol can never be changed. The artwork comes next."
      >
        <ChoiceField name="standard" label="Kind" choices={standards} />
        <ChainField />
        <FieldRow>
          <TextField name="name" label="Name" placeholder="Harbour Lights" />
          <TextField name="symbol" label="Symbol" placeholder="LIGHT" />
        </FieldRow>
        <DetailsFields />
        <OwnerField chainId={chainId} />
      </Card>
      <Card title="Earnings">
        <AddressField name="saleRecipient" label="Pay sales to" optional hint="The owner, if empty." />
        <FieldRow>
          <RoyaltyFields />
        </FieldRow>
      </Card>
      {isOperator && <ServerSignerCard symbol={symbol} />}
      {footer}
    </Form>
  );
}
