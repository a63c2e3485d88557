"use client";

import { type ReactNode, useState } from "react";
import { useApiWrite } from "@/components/data/api.ts";
import { Button } from "@/components/ui/button.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { AddressField, TextField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import { digits } from "@/lib/protocol/api/core/fields.ts";
import { coordinatorRequest } from "@/lib/protocol/api/randomness.ts";

const schema = coordinatorRequest.extend({ fromBlock: digits.optional() });

export function CoordinatorDialog({ chainId, label }: { chainId: number; label: string }): ReactNode {
  const [open, setOpen] = useState(false);
  const form = useSchemaForm(schema);
  const save = useApiWrite("PUT /api/v1/randomness", () => setOpen(false));
  return (
    <Dialog
      trigger={<Button size="small">{label}</Button>}
      title="Name the VRF coordinator"
      description="Chainlink lists both values for each network, under VRF v2.5. Consumers that are already deployed keep theirs."
      open={open}
      onOpenChange={setOpen}
    >
      <Form form={form} onSubmit={(values) => save.mutate({ body: { ...values, chainId } })}>
        <AddressField name="address" label="Coordinator" />
        <TextField name="keyHash" label="Key hash" placeholder="0x…" />
        <TextField
          name="fromBlock"
          label="List subscriptions from block"
          optional
          inputMode="numeric"
          hint="From now on, if empty."
        />
        <WriteFooter write={save}>Save</WriteFooter>
      </Form>
    </Dialog>
  );
}
