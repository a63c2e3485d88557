"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { z } from "zod";
import { TokenIdField, tokenIdFor } from "@/components/drops/token-id-field.tsx";
import { ListInput } from "@/components/recipients/list-input.tsx";
import { useRecipientList } from "@/components/recipients/use-recipient-list.ts";
import { PriceFields } from "@/components/tokens/price-fields.tsx";
import { countOf } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ChoiceField } from "@/components/ui/choices.tsx";
import { AddressField, AmountField, TimeField } from "@/components/ui/fields.tsx";
import { FieldRow, Form, FormFooter } from "@/components/ui/form.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Progress } from "@/components/ui/progress.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import type { Token } from "@/lib/protocol/api/tokens.ts";
import { termFields, type VoucherTerms } from "@/lib/protocol/api/vouchers.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import type { Recipient } from "@/lib/protocol/recipients/types.ts";
import { type IssuedVoucher, issueInBatches } from "./issue-in-batches.ts";

const terms = z
  .object({ ...termFields, editionId: termFields.tokenId })
  .omit({ totalPrice: true, tokenId: true });
const schema = z.discriminatedUnion("mode", [
  terms.extend({ mode: z.literal("one") }),
  terms
    .omit({ to: true, quantity: true })
    .extend({ mode: z.literal("list"), each: termFields.quantity.optional() }),
]);

const modes = [
  { value: "one", title: "One wallet", description: "Type its address." },
  { value: "list", title: "A list", description: "One voucher for each row." },
];

function toRequests(
  token: Token,
  { editionId, ...given }: z.output<typeof schema>,
  rows: Recipient[] = [],
): VoucherTerms[] {
  const values = { ...given, tokenId: tokenIdFor(token, editionId) };
  if (values.mode === "one") return [z.object(termFields).parse(values)];
  const { mode: _, each, ...shared } = values;
  if (rows.length === 0) throw new AppError("invalid_list", "Give a list, and settle its problems.");
  return rows.map(({ line, address, amount }) => {
    const quantity = amount ?? each;
    if (!quantity)
      throw new AppError("invalid_list", `Line ${line} has no amount. Enter a quantity for each wallet.`);
    return { ...shared, to: address, quantity };
  });
}

type Props = { token: Token; picker: ReactNode; onIssued(issued: IssuedVoucher[]): void };

export function IssueForm({ token, picker, onIssued }: Props): ReactNode {
  const form = useSchemaForm(schema, { mode: "one" });
  const isList = form.watch("mode") === "list";
  const recipients = useRecipientList(token);
  const rows = isList ? recipients.list?.rows : undefined;
  const [done, setDone] = useState(0);
  const issue = useMutation({
    mutationFn: async (values: z.output<typeof schema>) =>
      issueInBatches(token, toRequests(token, values, rows), ({ length }) => setDone(length)),
    onSuccess: onIssued,
  });

  return (
    <Form form={form} onSubmit={issue.mutate}>
      <Card title="Who gets what">
        {picker}
        <TokenIdField token={token} />
        <ChoiceField name="mode" label="Recipients" choices={modes} />
        {isList ? (
          <ListInput state={recipients} />
        ) : (
          <FieldRow>
            <AddressField name="to" label="Recipient" />
            <AmountField name="quantity" label="Quantity" suffix={token.symbol} />
          </FieldRow>
        )}
        {rows?.some(({ amount }) => amount === null) && (
          <AmountField
            name="each"
            label="Quantity for each wallet"
            suffix={token.symbol}
            hint="For the rows that have no amount."
          />
        )}
      </Card>
      <Card title="Terms">
        <FieldRow>
          <PriceFields token={token} />
          <TimeField name="mintStartTime" label="Valid from" optional hint="Now, if empty." />
          <TimeField name="mintEndTime" label="Valid until" optional hint="Ten years, if empty." />
        </FieldRow>
        <AddressField
          name="primarySaleRecipient"
          label="Pay the price to"
          optional
          hint="The token's sale recipient, if empty."
        />
      </Card>
      <ErrorNotice error={issue.error} />
      {issue.error && done > 0 && (
        <Notice tone="warn">{`The first ${countOf(done, "voucher")} are issued. Submit the same list and terms again, even after a reload, to issue only the rest.`}</Notice>
      )}
      {issue.isPending && rows && <Progress label="Vouchers issued" done={done} total={rows.length} />}
      <FormFooter note="Once issued, a voucher can be stopped only on chain, by the token's owner.">
        <Button
          type="submit"
          variant="primary"
          busy={issue.isPending}
          disabled={isList && recipients.reading}
        >
          Issue {rows ? countOf(rows.length, "voucher") : isList ? "vouchers" : "voucher"}
        </Button>
      </FormFooter>
    </Form>
  );
}
