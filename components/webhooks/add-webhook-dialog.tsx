"use client";

import type { ReactNode } from "react";
import { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { Button } from "@/components/ui/button.tsx";
import { CheckboxField } from "@/components/ui/choices.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { TextField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { OneTimeSecret } from "@/components/ui/one-time-secret.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import { webhookEvent, webhookRequest } from "@/lib/protocol/api/webhooks.ts";

const events = webhookEvent.options;
const schema = z.object({ url: webhookRequest.shape.url, wanted: z.array(z.boolean()) });

export function AddWebhookDialog(): ReactNode {
  return (
    <Dialog
      trigger={<Button size="small">Add a webhook</Button>}
      title="Add a webhook"
      description="Each event is posted as JSON, signed as Standard Webhooks describes, and retried for about two days."
    >
      <WebhookForm />
    </Dialog>
  );
}

function WebhookForm(): ReactNode {
  const form = useSchemaForm(schema, { wanted: events.map(() => true) });
  const add = useApiWrite("POST /api/v1/webhooks");
  if (add.data) return <OneTimeSecret label="Signing secret" what="secret" secret={add.data.secret} />;
  return (
    <Form
      form={form}
      onSubmit={({ url, wanted }) =>
        add.mutate({ body: { url, events: events.filter((_, index) => wanted[index]) } })
      }
    >
      <TextField name="url" label="URL" inputMode="url" placeholder="https://example.com/hooks/countersign" />
      <fieldset className="flex flex-col gap-2">
        <legend className="mb-2 font-medium text-[13px]">Events</legend>
        {events.map((event, index) => (
          <CheckboxField key={event} name={`wanted.${index}`} label={event} />
        ))}
      </fieldset>
      <WriteFooter write={add}>Add webhook</WriteFooter>
    </Form>
  );
}
