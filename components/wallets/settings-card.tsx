"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { DefaultValues, FieldValues } from "react-hook-form";
import { toast } from "sonner";
import type { z } from "zod";
import { useApiWrite } from "@/components/data/api.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { WriteFooter } from "@/components/ui/write-footer.tsx";
import type { LoginChange } from "@/lib/protocol/api/wallets.ts";

type Props<Input extends FieldValues, Output> = {
  title: string;
  description: string;
  actions?: ReactNode;
  schema: z.ZodType<Output, Input>;
  values: DefaultValues<Input>;
  toChange(values: Output): LoginChange;
  children: ReactNode;
};

export function SettingsCard<Input extends FieldValues, Output>({
  schema,
  values,
  toChange,
  children,
  ...card
}: Props<Input, Output>): ReactNode {
  const router = useRouter();
  const save = useApiWrite("PATCH /api/v1/logins", () => {
    toast.success(`Saved: ${card.title}`);
    router.refresh();
  });
  return (
    <Card {...card}>
      <Form form={useSchemaForm(schema, values)} onSubmit={(given) => save.mutate({ body: toChange(given) })}>
        {children}
        <WriteFooter write={save}>Save</WriteFooter>
      </Form>
    </Card>
  );
}

export function RemoveDialog({ name, change }: { name: string; change: LoginChange }): ReactNode {
  const remove = useApiWrite("PATCH /api/v1/logins");
  return (
    <Dialog
      trigger={<Button size="small">Remove</Button>}
      title={`Remove ${name}`}
      description="Its users are logged out, and cannot reach their wallets until it is set up again. The wallets are kept."
    >
      <ErrorNotice error={remove.error} />
      <FormFooter>
        <Button variant="danger" busy={remove.isPending} onClick={() => remove.mutate({ body: change })}>
          Remove login
        </Button>
      </FormFooter>
    </Dialog>
  );
}
