"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { useChain } from "@/components/data/settings.ts";
import { OwnerField, ownerShape } from "@/components/tokens/owner-field.tsx";
import { TokenFields, tokenShape } from "@/components/tokens/token-fields.tsx";
import { useDeployment } from "@/components/tokens/use-deployment.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ChoiceField } from "@/components/ui/choices.tsx";
import { FieldRow, Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainField } from "@/components/web3/chain-field.tsx";
import { counterCoreAbi } from "@/lib/protocol/generated/counter-core.abi.ts";
import { deployCounterCall, deployModularTokenCall } from "@/lib/sdk/modules/deploy-core.ts";

const schema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("token"), ...tokenShape, ...ownerShape }),
  z.object({ kind: z.literal("counter"), chainId: tokenShape.chainId, ...ownerShape }),
]);

const kinds = [
  {
    value: "token",
    title: "A modular token",
    description: "An ERC-20 whose minting and transfers are up to its modules.",
  },
  {
    value: "counter",
    title: "A counter",
    description: "The smallest core, for trying a module of your own.",
  },
];

export function CoreForm(): ReactNode {
  const form = useSchemaForm(schema, { kind: "token", chainId: useChain().id });
  const [kind, chainId, symbol] = form.watch(["kind", "chainId", "symbol"]);
  const { deploy, footer } = useDeployment(
    chainId,
    "Deploy core",
    kind === "counter" ? { kind: "saveContract", name: "Counter", abi: counterCoreAbi } : undefined,
  );
  return (
    <Form
      form={form}
      onSubmit={(core) =>
        deploy(
          (owner) =>
            core.kind === "token" ? deployModularTokenCall({ ...core, owner }) : deployCounterCall(owner),
          core.owner,
        )
      }
    >
      <Card
        title="Core"
        description="Its holders must trust its owner, who can change all that it does until the modules are locked."
      >
        <ChoiceField name="kind" label="Kind" choices={kinds} />
        <ChainField />
        {kind === "token" && (
          <FieldRow>
            <TokenFields symbol={symbol} />
          </FieldRow>
        )}
        <OwnerField chainId={chainId} />
      </Card>
      {footer}
    </Form>
  );
}
