"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useFieldArray, useWatch } from "react-hook-form";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { Button, ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { SelectField, TextareaField, TextField, TimeField } from "@/components/ui/fields.tsx";
import { FieldRow, Form } from "@/components/ui/form.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { OneTimeSecret } from "@/components/ui/one-time-secret.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import * as field from "@/lib/protocol/api/core/fields.ts";
import { describePolicy, operationNames } from "./describe-policy.ts";
import { type PolicyDraft, policyDraft, policyFields } from "./policy-draft.ts";

const schema = z.object({
  name: field.text(100, "a name"),
  expiresAt: field.futureTime.optional(),
  policies: z.array(policyDraft),
});
const operations = Object.entries(operationNames).map(([value, label]) => ({ value, label }));
const NEW_POLICY: PolicyDraft = { type: "eoa:signMessage" };

export function AccessTokenForm(): ReactNode {
  const form = useSchemaForm(schema, { policies: [NEW_POLICY] });
  const { fields, append, remove } = useFieldArray({ control: form.control, name: "policies" });
  const create = useApiWrite("POST /api/v1/access-tokens");
  if (create.data) {
    return (
      <Card
        title="The token is ready"
        description="Keep it on a server. For a browser, derive a short-lived one from it with the SDK."
      >
        <OneTimeSecret label="Access token" what="token" secret={create.data.accessToken} />
        <ButtonLink href="/vault/tokens">Done</ButtonLink>
      </Card>
    );
  }
  return (
    <Form
      form={form}
      onSubmit={({ name, ...body }) => create.mutate({ body: { ...body, metadata: { name } } })}
    >
      <Card>
        <FieldRow>
          <TextField name="name" label="Name" placeholder="Checkout backend" />
          <TimeField name="expiresAt" label="Expires" optional />
        </FieldRow>
      </Card>
      {fields.map(({ id }, index) => (
        <PolicyCard key={id} index={index} onRemove={fields.length > 1 ? () => remove(index) : undefined} />
      ))}
      <Button onClick={() => append(NEW_POLICY)}>
        <Plus /> Add a policy
      </Button>
      <WriteFooter
        write={create}
        note="The token can do what any one of its policies allows, and nothing else."
      >
        Create token
      </WriteFooter>
    </Form>
  );
}

function PolicyCard({ index, onRemove }: { index: number; onRemove?(): void }): ReactNode {
  const at = `policies.${index}`;
  const draft: PolicyDraft = useWatch({ name: at }) ?? NEW_POLICY;
  const { data } = policyDraft.safeParse(draft);
  return (
    <Card
      title={`Policy ${index + 1}`}
      actions={
        onRemove && (
          <Button size="small" onClick={onRemove}>
            Remove
          </Button>
        )
      }
    >
      <SelectField name={`${at}.type`} label="It may" options={operations} />
      <FieldRow>
        {Object.entries(policyFields[draft.type]).map(([name, { label, hint, rows }]) => {
          const Field = rows ? TextareaField : TextField;
          return <Field key={name} name={`${at}.${name}`} label={label} hint={hint} optional />;
        })}
      </FieldRow>
      {data && (
        <Notice tone={Object.keys(data).length > 1 ? "accent" : "warn"}>{`${describePolicy(data)}.`}</Notice>
      )}
    </Card>
  );
}
