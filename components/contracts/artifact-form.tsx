"use client";

import { type ReactNode, useState } from "react";
import { encodeDeployData } from "viem";
import { z } from "zod";
import { useArguments } from "@/components/contracts/arguments/use-arguments.tsx";
import { useChain } from "@/components/data/settings.ts";
import { useDeployment } from "@/components/tokens/use-deployment.tsx";
import { Card } from "@/components/ui/card.tsx";
import { TextField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainField } from "@/components/web3/chain-field.tsx";
import { type Artifact, toBytecode } from "@/lib/protocol/abi/read-abi.ts";
import { contractName } from "@/lib/protocol/api/contracts.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { ArtifactInput } from "./artifact-input.tsx";

const schema = z.object({ chainId: field.chainId, name: contractName });

export function ArtifactForm(): ReactNode {
  const [artifact, setArtifact] = useState<Artifact>();
  return (
    <>
      <Card title="Compiled contract" description="Nothing here checks what its code does.">
        <ArtifactInput what="artifact" check={toBytecode} onRead={setArtifact} />
      </Card>
      {artifact && <ConstructorForm key={artifact.code} artifact={artifact} />}
    </>
  );
}

function ConstructorForm({ artifact }: { artifact: Artifact }): ReactNode {
  const { abi } = artifact;
  const form = useSchemaForm(schema, { chainId: useChain().id, name: artifact.name ?? "My contract" });
  const [chainId, name = ""] = form.watch(["chainId", "name"]);
  const { fields, read } = useArguments(
    chainId,
    abi.find((item) => item.type === "constructor") ?? { inputs: [], stateMutability: "nonpayable" },
  );
  const { deploy, footer } = useDeployment(chainId, "Deploy contract", { kind: "saveContract", name, abi });

  function submit(): void {
    const given = read();
    if (given)
      deploy(() => ({
        abi,
        value: given.value,
        data: encodeDeployData({ abi, bytecode: toBytecode(artifact), args: given.args }),
      }));
  }
  return (
    <Form form={form} onSubmit={submit}>
      <Card
        title="Constructor"
        description="A Safe or another smart wallet deploys through the CREATE2 deployer, so the constructor must take its owner as an argument and not from msg.sender."
      >
        <ChainField />
        <TextField name="name" label="Name in the list" />
        {fields}
      </Card>
      {footer}
    </Form>
  );
}
