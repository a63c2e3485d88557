"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useApiWrite } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { TokenIdField } from "@/components/drops/token-id-field.tsx";
import { ListInput } from "@/components/recipients/list-input.tsx";
import { useRecipientList } from "@/components/recipients/use-recipient-list.ts";
import { chainNeedingFirstBlock } from "@/components/tokens/history/first-block.tsx";
import { PriceFields } from "@/components/tokens/price-fields.tsx";
import { ServerBudget } from "@/components/tokens/server-budget.tsx";
import { WithToken } from "@/components/tokens/with-token.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CheckboxField, ChoiceField } from "@/components/ui/choices.tsx";
import { AmountField, TextareaField, TextField, TimeField } from "@/components/ui/fields.tsx";
import { FieldRow, Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { RULE_KINDS } from "@/lib/protocol/campaigns/rules.ts";
import { campaignForm, toRequest } from "./campaign-form-schema.ts";
import { ruleForms } from "./rule-forms.tsx";

const ruleChoices = RULE_KINDS.map((kind) => {
  const { title, description } = ruleForms[kind];
  return { value: kind, title, description };
});

export function CampaignForm(): ReactNode {
  return (
    <WithToken drops note={ServerBudget}>
      {(token, picker) => <Fields token={token} picker={picker} />}
    </WithToken>
  );
}

function Fields({ token, picker }: { token: Token; picker: ReactNode }): ReactNode {
  const router = useRouter();
  const defaults = { kind: token.standard === "erc20" ? "list" : "holders", chainId: useChain().id } as const;
  const form = useSchemaForm(campaignForm, defaults);
  const { takesList, Fields: RuleFields } = ruleForms[form.watch("kind")];
  const recipients = useRecipientList(token);
  const rows = recipients.list?.rows;
  const hasAmounts = takesList && !rows?.some(({ amount }) => amount === null);
  const create = useApiWrite("POST /api/v1/campaigns", ({ id }) => router.push(`/campaigns/${id}`));

  return (
    <Form form={form} onSubmit={(values) => create.mutate({ body: toRequest(values, token, rows ?? []) })}>
      <Card title="Campaign" description="The name and description show on its public page.">
        {picker}
        <TokenIdField token={token} />
        <TextField name="name" label="Name" placeholder="Season one rewards" />
        <TextareaField name="description" label="Description" optional />
      </Card>
      <Card title="Who can claim">
        <ChoiceField name="kind" label="Who can claim" choices={ruleChoices} />
        {takesList && <ListInput state={recipients} />}
        <RuleFields token={token} />
      </Card>
      <Card title="Terms">
        <FieldRow>
          <AmountField
            name="quota"
            label="Quota per wallet"
            hint={takesList && "It also caps larger amounts on the list."}
            optional={hasAmounts}
            placeholder={hasAmounts ? "As listed" : undefined}
            suffix={token.symbol}
          />
          <AmountField
            name="budget"
            label="Total budget"
            optional={takesList}
            placeholder={takesList ? "The list's total" : undefined}
            suffix={token.symbol}
          />
          <PriceFields token={token} />
          <TimeField name="startsAt" label="Opens" optional hint="Now, if empty." />
          <TimeField name="endsAt" label="Closes" optional hint="Never, if empty." />
        </FieldRow>
        <CheckboxField name="sponsored" label="Sponsor gas, so that a wallet with none can claim for free" />
      </Card>
      {chainNeedingFirstBlock(create.error) === undefined ? (
        <ErrorNotice error={create.error} />
      ) : (
        <Notice tone="warn">
          The node no longer knows when the token to hold was deployed. Enter that block under "Who can
          claim".
        </Notice>
      )}
      <FormFooter
        note={
          takesList && !rows
            ? "Give a list with no problems left to go on."
            : "You can pause a campaign, but not change its terms."
        }
      >
        <Button
          type="submit"
          variant="primary"
          busy={create.isPending || create.isSuccess}
          disabled={takesList && !rows}
        >
          Create campaign
        </Button>
      </FormFooter>
    </Form>
  );
}
