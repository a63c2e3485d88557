"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useFieldArray } from "react-hook-form";
import { toast } from "sonner";
import type { z } from "zod";
import { request } from "@/components/data/api.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ChoiceField } from "@/components/ui/choices.tsx";
import { Form, FormFooter } from "@/components/ui/form.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { TransactionButton } from "@/components/web3/transaction-button.tsx";
import { TransactionNotice } from "@/components/web3/transaction-notice.tsx";
import { useTransaction } from "@/components/web3/use-transaction.ts";
import { groupDigits } from "@/lib/protocol/amount.ts";
import type { Sale } from "@/lib/protocol/api/drops.ts";
import { limits } from "@/lib/protocol/limits.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import { phasesCall } from "@/lib/sdk/drops/phase-calls.ts";
import { type DropProps, useDrop } from "../use-drop.ts";
import { PhaseFields } from "./phase-fields.tsx";
import { phasesForm, toInput, toPhase } from "./phases-schema.ts";

const BLANK = { audience: "anyone" } as const;

const choices = [
  {
    value: "keep",
    title: "Keep the counts",
    description: "Wallets keep their counts, and each phase that stays keeps its total.",
  },
  {
    value: "reset",
    title: "Reset the counts",
    description: "Every phase starts from nothing, and every wallet can claim again.",
  },
];

export function PhasesEditor({
  drop: initial,
  tokenId,
  phases,
  minted,
}: DropProps & { tokenId?: string } & Pick<Sale, "phases" | "minted">): ReactNode {
  const drop = useDrop(initial);
  const router = useRouter();
  const transaction = useTransaction();
  const isFirst = phases.length === 0 && minted === "0";
  const form = useSchemaForm(phasesForm, {
    counts: isFirst ? "keep" : undefined,
    phases: phases.length > 0 ? phases.map(toInput) : [BLANK],
  });
  const { fields, append, remove } = useFieldArray({ control: form.control, name: "phases" });

  /**
   * A claimed count belongs to a position in the list, so removing a phase gives the later phases other
   * counts.
   */
  function describeKeptCount(index: number): string | undefined {
    const claimed = phases[index]?.claimed ?? "0";
    return claimed === "0"
      ? undefined
      : `If the counts are kept, it starts with ${groupDigits(claimed)} claimed.`;
  }

  function save(values: z.output<typeof phasesForm>): void {
    const options = { tokenId, reset: values.counts === "reset" };
    transaction.send({
      chainId: drop.chainId,
      calls: async ({ reader }) => [
        await phasesCall(request, reader, drop, values.phases.map(toPhase), options),
      ],
      onMined() {
        toast.success("The phases are saved");
        router.push(tokenPath(drop));
      },
    });
  }

  return (
    <Form form={form} onSubmit={save}>
      {fields.map(({ id }, index) => (
        <Card
          key={id}
          title={`Phase ${index + 1}`}
          description={describeKeptCount(index)}
          actions={
            <Button size="small" aria-label={`Remove phase ${index + 1}`} onClick={() => remove(index)}>
              Remove
            </Button>
          }
        >
          <PhaseFields drop={drop} index={index} />
        </Card>
      ))}
      <Button disabled={fields.length >= limits.phases} onClick={() => append(BLANK, { shouldFocus: false })}>
        <Plus /> Add a phase
      </Button>
      {!isFirst && (
        <Card
          title="What was claimed so far"
          description="Counts belong to a place in the list: the first phase takes over the first one's, and so on."
        >
          <ChoiceField name="counts" label="Counts" choices={choices} />
        </Card>
      )}
      <TransactionNotice transaction={transaction} />
      <FormFooter
        note={
          fields.length === 0
            ? "With no phase, only vouchers can mint."
            : "One transaction replaces all the phases."
        }
      >
        <TransactionButton type="submit" transaction={transaction}>
          Save phases
        </TransactionButton>
      </FormFooter>
    </Form>
  );
}
