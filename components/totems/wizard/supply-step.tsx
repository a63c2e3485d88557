"use client";

import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useFieldArray } from "react-hook-form";
import { z } from "zod";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { AddressField, AmountField } from "@/components/ui/fields.tsx";
import { Form } from "@/components/ui/form.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { useSchemaForm } from "@/components/ui/use-schema-form.ts";
import { useUser } from "@/components/web3/use-user.ts";
import * as field from "@/lib/protocol/api/core/fields.ts";
import type { Mod } from "@/lib/protocol/api/totems.ts";
import { AppError, catchAppError } from "@/lib/protocol/errors.ts";
import { layOutTotem } from "@/lib/protocol/totems/totem-plan.ts";
import { StepFooter, type StepProps } from "./step.tsx";

const schema = z.object({
  allocations: z.array(z.object({ address: field.recipient, amount: field.positiveAmount })).default([]),
  stocks: z
    .array(z.union([z.literal(""), field.positiveAmount], "Enter an amount, or leave it empty."))
    .default([]),
});

function blankStockLabel({ builtIn, isMinter, needsUnlimited }: Mod): string | undefined {
  return builtIn === "proxyMod" ? "None" : isMinter && needsUnlimited ? "Unlimited" : undefined;
}

export function SupplyStep({ plan, update }: StepProps): ReactNode {
  const me = useUser()?.address ?? "";
  const hasMinter = plan.mods.some(({ mod }) => mod.isMinter);
  const form = useSchemaForm(schema, {
    allocations: plan.allocations.length > 0 || hasMinter ? plan.allocations : [{ address: me, amount: "" }],
    stocks: plan.mods.map(({ mod, stock = "" }) => (mod.isMinter ? stock : "")),
  });
  const rows = useFieldArray({ control: form.control, name: "allocations" });
  const [problem, setProblem] = useState<AppError>();

  function next({ allocations, stocks }: z.output<typeof schema>): void {
    const change = {
      allocations,
      mods: plan.mods.map((chosen, index) => ({
        ...chosen,
        stock: stocks[index] || undefined,
        unlimited: !stocks[index] && blankStockLabel(chosen.mod) === "Unlimited",
      })),
    };
    const layout = catchAppError(() => layOutTotem({ ...plan, ...change }));
    if (layout instanceof AppError) setProblem(layout);
    else update(change, 1);
  }

  return (
    <Form form={form} onSubmit={next}>
      <Card title="Allocations" description="Who holds it from the start.">
        {rows.fields.map(({ id }, index) => (
          <div key={id} className="grid grid-cols-[1fr_auto] items-start gap-3 sm:grid-cols-[3fr_2fr_auto]">
            <div className="max-sm:col-span-2">
              <AddressField name={`allocations.${index}.address`} label="Wallet" />
            </div>
            <AmountField name={`allocations.${index}.amount`} label="Amount" suffix={plan.ticker} />
            <span className="pt-7">
              <Button
                variant="quiet"
                size="icon"
                aria-label={`Remove allocation ${index + 1}`}
                onClick={() => rows.remove(index)}
              >
                <X />
              </Button>
            </span>
          </div>
        ))}
        <div>
          <Button
            size="small"
            onClick={() => rows.append({ address: rows.fields.length === 0 ? me : "", amount: "" })}
          >
            <Plus /> Add an allocation
          </Button>
        </div>
      </Card>
      {hasMinter && (
        <Card
          title="Minters"
          description="A minter hands out a stock that exists from the start. An unlimited one can raise the supply for ever."
        >
          {plan.mods.map(
            ({ mod }, index) =>
              mod.isMinter && (
                <AmountField
                  key={mod.address}
                  name={`stocks.${index}`}
                  label={`Stock for ${mod.name}`}
                  optional={Boolean(blankStockLabel(mod))}
                  placeholder={blankStockLabel(mod)}
                  suffix={plan.ticker}
                />
              ),
          )}
        </Card>
      )}
      <ErrorNotice error={problem} />
      <StepFooter onBack={() => update({}, -1)}>
        <Button type="submit" variant="primary">
          Next
        </Button>
      </StepFooter>
    </Form>
  );
}
