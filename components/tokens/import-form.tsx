"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useApiWrite } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { AddressField, TextField } from "@/components/ui/fields.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainField } from "@/components/wallet/chain-field.tsx";
import { digits } from "@/lib/protocol/api/fields.ts";
import { tokenImport } from "@/lib/protocol/api/tokens.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";

const schema = tokenImport.extend({ fromBlock: digits.optional() });

export function ImportForm({ noun = "token" }: { noun?: "token" | "drop" }): ReactNode {
  const router = useRouter();
  const form = useSchemaForm(schema, { chainId: useChain().id });
  const add = useApiWrite("POST /api/v1/tokens", (token) => router.push(tokenPath(token)));
  return (
    <Card>
      <Form form={form} onSubmit={(body) => add.mutate({ body })}>
        <ChainField />
        <AddressField name="address" label={noun === "token" ? "Token address" : "Drop address"} />
        <TextField
          name="fromBlock"
          label="Deployed in block"
          optional
          inputMode="numeric"
          hint="Saves a search on a long chain. A later block would leave out holders."
        />
        <ErrorNotice error={add.error} />
        <FormFooter>
          <Button type="submit" variant="primary" busy={add.isPending || add.isSuccess}>
            Import {noun}
          </Button>
        </FormFooter>
      </Form>
    </Card>
  );
}
