"use client";

import type { ReactNode } from "react";
import { erc20Abi } from "viem";
import { useReadContract } from "wagmi";
import { z } from "zod";
import { useChain } from "@/components/data/settings.ts";
import { Card } from "@/components/ui/card.tsx";
import { AddressField, TextField } from "@/components/ui/fields.tsx";
import { FieldRow, Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainField } from "@/components/web3/chain-field.tsx";
import { readAddress } from "@/lib/protocol/address.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { deployWrapperCall } from "@/lib/sdk/tokens/deploy-wrapper.ts";
import { OwnerField, ownerShape } from "./owner-field.tsx";
import { useDeployment } from "./use-deployment.tsx";

const schema = z.object({
  chainId: field.chainId,
  underlying: field.address,
  name: field.text(100).optional(),
  symbol: field.text(16).optional(),
  ...ownerShape,
});

export function WrapperForm(): ReactNode {
  const form = useSchemaForm(schema, { chainId: useChain().id });
  const [chainId, typed] = form.watch(["chainId", "underlying"]);
  const contract = { chainId, address: readAddress(typed?.trim() ?? "").address, abi: erc20Abi };
  const name = useReadContract({ ...contract, functionName: "name" }).data;
  const symbol = useReadContract({ ...contract, functionName: "symbol" }).data;
  const suggested = { name: `Wrapped ${name ?? "Token"}`, symbol: `w${symbol ?? "TOKEN"}` };
  const { deploy, footer } = useDeployment(chainId, "Deploy wrapper");

  return (
    <Form
      form={form}
      onSubmit={(values) =>
        deploy((owner) => deployWrapperCall({ ...suggested, ...values, owner }), values.owner)
      }
    >
      <Card
        title="Wrapper"
        description="It holds one of the underlying for each wrapped token, and has the same decimals. Only its owner can ever be changed."
      >
        <ChainField />
        <AddressField
          name="underlying"
          label="Token to wrap"
          hint={
            name
              ? `${name} (${symbol})`
              : "Not a rebasing token: a balance that shrinks by itself would leave the wrapper short."
          }
        />
        <FieldRow>
          <TextField name="name" label="Name" optional placeholder={suggested.name} />
          <TextField name="symbol" label="Symbol" optional placeholder={suggested.symbol} />
        </FieldRow>
        <OwnerField chainId={chainId} />
      </Card>
      {footer}
    </Form>
  );
}
