"use client";

import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import type { AbiParameter, Address } from "viem";
import { identifierToLabel } from "@/components/contracts/arguments/parameter-field.tsx";
import { useChain } from "@/components/data/settings.ts";
import { ActionForm } from "@/components/totems/actions/action-form.tsx";
import { useActionChecks } from "@/components/totems/actions/use-action-checks.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CheckboxField } from "@/components/ui/choices.tsx";
import { AmountField, SelectField, TextField } from "@/components/ui/fields.tsx";
import { FieldRow } from "@/components/ui/form.tsx";
import { parseSignature } from "@/lib/protocol/abi/signature.ts";
import type { ActionField, RequiredAction } from "@/lib/protocol/api/totems.ts";
import { AppError, catchAppError } from "@/lib/protocol/errors.ts";
import { actionDraft } from "./listing-schema.ts";

type Props = { name: string; chainId: number; mod?: Address; onRemove(): void };

const modes = [
  { value: "dynamic", label: "The creator enters it" },
  { value: "static", label: "A fixed value" },
  { value: "totem", label: "The totem's ticker" },
];

/**
 * Edits one required action of a listing, above a preview of the form that creators will see. `name` is the
 * action's path in the listing's form.
 */
export function ActionEditor({ name, chainId, mod, onRemove }: Props): ReactNode {
  const draft: RequiredAction = useWatch({ name });
  const fn = catchAppError(() => parseSignature(draft.signature));
  const inputs = fn instanceof AppError ? [] : fn.inputs;
  const action = actionDraft.safeParse(draft).data;
  return (
    <Card
      title={fn instanceof AppError ? "A faulty action" : identifierToLabel(fn.name)}
      description={<code className="wrap-anywhere">{draft.signature}</code>}
      actions={
        <Button size="small" onClick={onRemove}>
          Remove
        </Button>
      }
    >
      <FieldRow>
        <TextField name={`${name}.reason`} label="Why it is needed" />
        <AmountField
          name={`${name}.cost`}
          label="Value to send"
          optional
          suffix={useChain(chainId).nativeCurrency.symbol}
        />
      </FieldRow>
      {[...inputs.entries()].map(([index, parameter]) => (
        <FieldEditor key={index} name={`${name}.fields.${index}`} parameter={parameter} />
      ))}
      {action && mod && <Preview chainId={chainId} mod={mod} action={action} />}
    </Card>
  );
}

function FieldEditor({ name, parameter: { type } }: { name: string; parameter: AbiParameter }): ReactNode {
  const field: ActionField | undefined = useWatch({ name });
  const isDynamic = field?.mode === "dynamic";
  return (
    <fieldset className="flex min-w-0 flex-col gap-3 border-t pt-2">
      <legend className="pr-2 font-medium">
        {field?.name} <code className="font-normal text-[13px] text-muted">{type}</code>
      </legend>
      <FieldRow>
        <SelectField
          name={`${name}.mode`}
          label="Filled by"
          options={modes.filter(({ value }) => value !== "totem" || type === "string")}
        />
        {field?.mode === "static" && (
          <TextField
            name={`${name}.value`}
            label="Value"
            hint={/tuple|\[/.test(type) ? "As JSON." : undefined}
          />
        )}
        {isDynamic && <TextField name={`${name}.description`} label="Description" optional />}
        {isDynamic && /^u?int/.test(type) && (
          <>
            <TextField
              name={`${name}.min`}
              label="Least"
              optional
              inputMode="numeric"
              hint="0 means no limit."
            />
            <TextField
              name={`${name}.max`}
              label="Most"
              optional
              inputMode="numeric"
              hint="0 means no limit."
            />
          </>
        )}
      </FieldRow>
      {isDynamic && type === "uint256" && (
        <CheckboxField
          name={`${name}.isTotems`}
          label="An amount of totems: it and its limits are in whole totems"
        />
      )}
    </fieldset>
  );
}

const SAMPLE = { ticker: "TOTEM", decimals: 18 };

function Preview({
  chainId,
  mod,
  action,
}: {
  chainId: number;
  mod: Address;
  action: RequiredAction;
}): ReactNode {
  const [answers, onChange] = useState({});
  const [check] = useActionChecks(chainId, SAMPLE.decimals, [{ mod, action, answers }]);
  return (
    <section aria-label={`Preview of ${action.signature}`} className="rounded-lg border bg-canvas p-4">
      <p className="mb-3 font-medium text-muted text-xs">Preview, for a totem with 18 decimals</p>
      <ActionForm {...{ chainId, action, answers, check, onChange }} totem={SAMPLE} />
    </section>
  );
}
