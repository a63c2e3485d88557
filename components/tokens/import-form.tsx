"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useApiWrite } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CheckboxField } from "@/components/ui/choices.tsx";
import { AddressField } from "@/components/ui/fields.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { ChainField } from "@/components/web3/chain-field.tsx";
import { digits } from "@/lib/protocol/api/core/fields.ts";
import { tokenImport } from "@/lib/protocol/api/tokens.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import { chainNeedingFirstBlock, FIRST_BLOCK_HINT, FirstBlockField } from "./history/first-block.tsx";

const schema = tokenImport.extend({ fromBlock: digits.optional() });

export function ImportForm({ noun = "token" }: { noun?: "token" | "drop" }): ReactNode {
  const router = useRouter();
  const form = useSchemaForm(schema, { chainId: useChain().id, holders: true });
  const add = useApiWrite("POST /api/v1/tokens", (token) => router.push(tokenPath(token)));
  const needsFirstBlock = chainNeedingFirstBlock(add.error) !== undefined;
  const alternative = noun === "token" ? ", or go without its list of holders" : "";
  return (
    <Card>
      <Form form={form} onSubmit={(body) => add.mutate({ body })}>
        <ChainField />
        <AddressField name="address" label={noun === "token" ? "Token address" : "Drop address"} />
        <FirstBlockField
          optional={!needsFirstBlock}
          hint={
            needsFirstBlock
              ? FIRST_BLOCK_HINT
              : "The server searches for it if this is empty. A later block would leave out holders."
          }
        />
        {noun === "token" && (
          <div className="flex flex-col gap-1.5">
            <CheckboxField name="holders" label="Keep a list of its holders" />
            <p className="text-[13px] text-muted">
              This reads its whole history, which for a busy token takes hours and many requests to your node.
              Claims, relays and payments work without it.
            </p>
          </div>
        )}
        {needsFirstBlock ? (
          <Notice tone="warn">{`The node no longer knows when this ${noun} was deployed. Enter that block above${alternative}.`}</Notice>
        ) : (
          <ErrorNotice error={add.error} />
        )}
        <FormFooter>
          <Button type="submit" variant="primary" busy={add.isPending || add.isSuccess}>
            Import {noun}
          </Button>
        </FormFooter>
      </Form>
    </Card>
  );
}
