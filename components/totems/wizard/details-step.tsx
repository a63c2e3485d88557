"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { TextareaField, TextField } from "@/components/ui/fields.tsx";
import { FieldRow, Form } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { totemDetails } from "@/lib/protocol/totems/totem-plan.ts";
import { StepFooter, type StepProps } from "./step.tsx";

const CLEARED = { description: undefined, website: undefined, image: undefined };

/**
 * This step does not check whether the ticker is free, because the node's operator could see the query and
 * take the ticker first.
 */
export function DetailsStep({ plan, update }: StepProps): ReactNode {
  const form = useSchemaForm(totemDetails, plan);
  return (
    <Form form={form} onSubmit={(details) => update({ ...CLEARED, ...details }, 1)}>
      <Card title="Details" description="None of these can be changed once it is created.">
        <TextField name="name" label="Name" placeholder="Harbour Gold" />
        <FieldRow>
          <TextField
            name="ticker"
            label="Ticker"
            placeholder="GOLD"
            hint="Up to 10 letters, and unique on this chain."
          />
          <TextField name="decimals" label="Decimals" inputMode="numeric" />
        </FieldRow>
        <TextareaField name="description" label="Description" optional />
        <FieldRow>
          <TextField name="website" label="Website" optional placeholder="https://" />
          <TextField
            name="image"
            label="Image"
            optional
            hint="A data: URL. Others are stored, but not shown here."
          />
        </FieldRow>
      </Card>
      <StepFooter>
        <Button type="submit" variant="primary">
          Next
        </Button>
      </StepFooter>
    </Form>
  );
}
