"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { z } from "zod";
import { request } from "@/components/data/api.ts";
import { Button } from "@/components/ui/button.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { TextareaField } from "@/components/ui/fields.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import type { Credential, Strategy } from "@/lib/protocol/api/wallets.ts";
import { credentialOf, openLogin } from "./open-login.ts";

type Props = { strategy: Strategy; login: { name: string; loginUrl?: string; audience?: string } };

const schema = z.object({ proof: z.string("Paste one here.").trim() });

export function TryDialog(props: Props): ReactNode {
  return (
    <Dialog
      trigger={<Button size="small">Try it</Button>}
      title={`Try ${props.login.name}`}
      description="This checks a login against the saved settings, and makes no wallet."
    >
      <TryForm {...props} />
    </Dialog>
  );
}

function TryForm({ strategy, login: { loginUrl, ...login } }: Props): ReactNode {
  const { mutate, data, error } = useMutation({
    mutationFn: async (credential: Credential | Promise<Credential>) =>
      request("POST /api/v1/logins/try", { body: await credential }),
  });
  return (
    <Form form={useSchemaForm(schema)} onSubmit={({ proof }) => mutate(credentialOf(strategy, proof))}>
      <TextareaField name="proof" label={strategy === "jwt" ? "ID token" : "Payload"} rows={3} />
      <ErrorNotice error={error} />
      {data && (
        <Notice tone="good">{`It works. This is the user ${data.userId}${data.email ? ` (${data.email})` : ""}, whose login would last until ${data.expiresAt}.`}</Notice>
      )}
      <FormFooter>
        {loginUrl && (
          <Button onClick={() => mutate(openLogin({ ...login, strategy, loginUrl }))}>Log in instead</Button>
        )}
        <Button type="submit" variant="primary">
          Check
        </Button>
      </FormFooter>
    </Form>
  );
}
