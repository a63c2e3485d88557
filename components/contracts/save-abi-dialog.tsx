"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { Button } from "@/components/ui/button.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { AddressField, TextField } from "@/components/ui/fields.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainField } from "@/components/web3/chain-field.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { type Artifact, requireFunctions } from "@/lib/protocol/abi/read-abi.ts";
import { contractName } from "@/lib/protocol/api/contracts.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { contractPath } from "@/lib/protocol/paths.ts";
import { ArtifactInput } from "./artifact-input.tsx";
import type { ContractRef } from "./function-list.tsx";

type Props = Partial<ContractRef> & { name?: string };

const schema = z.object({ chainId: field.chainId, address: field.address, name: contractName });

/**
 * Saves a contract's ABI. If no address is given, the dialog asks for one and then opens that contract's
 * page.
 */
export function SaveAbiDialog(props: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const user = useUser();
  if (!user) return null;
  const title = props.address ? "Add its ABI" : "Add by address";
  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      trigger={<Button size={props.address ? "small" : "medium"}>{title}</Button>}
      title={title}
      description={`Each function gets a form, ${user.isOperator ? "which every visitor sees" : "which only you see"}.`}
    >
      <SaveForm {...props} onDone={() => setOpen(false)} />
    </Dialog>
  );
}

function SaveForm({ onDone, ...known }: Props & { onDone(): void }): ReactNode {
  const router = useRouter();
  const form = useSchemaForm(schema, { chainId: useChain().id, ...known });
  const [artifact, setArtifact] = useState<Artifact>();
  const save = useApiWrite("PUT /api/v1/contracts/:address", (saved) =>
    known.address ? onDone() : router.push(contractPath(saved)),
  );
  return (
    <Form
      form={form}
      onSubmit={({ address, ...terms }) =>
        save.mutate({ params: { address }, body: { ...terms, abi: artifact?.abi ?? [] } })
      }
    >
      {!known.address && (
        <>
          <ChainField />
          <AddressField name="address" label="Address" />
        </>
      )}
      <TextField name="name" label="Name" />
      <ArtifactInput check={requireFunctions} onRead={setArtifact} />
      <ErrorNotice error={save.error} />
      <FormFooter>
        <Button type="submit" variant="primary" disabled={!artifact} busy={save.isPending}>
          Save
        </Button>
      </FormFooter>
    </Form>
  );
}
