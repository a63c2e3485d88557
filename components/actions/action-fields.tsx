"use client";

import type { ReactNode } from "react";
import { blankDraft, type Draft, toValue } from "@/lib/protocol/abi/values.ts";
import { groupDigits } from "@/lib/protocol/amount.ts";
import type { RequiredAction } from "@/lib/protocol/api/totems.ts";
import { AppError, orRefusal } from "@/lib/protocol/errors.ts";
import { type Answers, boundsOf, readAction, type Slot } from "@/lib/protocol/totems/required-action.ts";
import type { TotemUnit } from "@/lib/sdk/totem-calls.ts";
import { ValueInput } from "./value-input.tsx";

type Props = { action: RequiredAction; totem: TotemUnit; answers: Answers; onChange(answers: Answers): void };

/** An action's form, drawn from what the market stores and nothing else. A faulty listing draws none. */
export function ActionFields({ action, totem, answers, onChange }: Props): ReactNode {
  const read = orRefusal(() => readAction(action));
  if (read instanceof AppError) return null;
  return read.slots.map((slot, index) => {
    const key = `${index}${slot.field.name}`;
    if (slot.field.mode === "totem") return null;
    if (slot.field.mode === "static") return <FixedValue key={key} {...slot} />;
    return (
      <SlotField
        key={key}
        slot={slot}
        totem={totem}
        value={answers[index]}
        onChange={(value) => onChange({ ...answers, [index]: value })}
      />
    );
  });
}

/** `totemsPerMine` and `_max_supply` as words. */
export function toWords(name: string): string {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replaceAll("_", " ")
    .trim()
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function FixedValue({ field }: Slot): ReactNode {
  return (
    <p className="wrap-anywhere text-[13px] text-muted">
      <span className="font-medium text-ink">{toWords(field.name)}</span> is fixed at{" "}
      <code className="text-ink">{field.value || "nothing"}</code>. {field.description}
    </p>
  );
}

function SlotField({
  slot,
  totem,
  value,
  onChange,
}: {
  slot: Slot;
  totem: TotemUnit;
  value?: Draft;
  onChange(value: Draft): void;
}): ReactNode {
  const { parameter, field } = slot;
  const bounds = boundsOf(slot, totem.decimals);
  const label = toWords(field.name);
  const problem = value === undefined ? undefined : orRefusal(() => toValue(parameter, value, bounds));
  const range = [
    field.min !== "0" && `At least ${groupDigits(field.min)}.`,
    field.max !== "0" && `At most ${groupDigits(field.max)}.`,
  ];
  return (
    <div className="flex min-w-0 flex-col gap-1.5 text-[13px]">
      <div className="flex justify-between gap-2">
        <span className="wrap-anywhere font-medium">{label}</span>
        {bounds.decimals === undefined && <code className="text-muted">{parameter.type}</code>}
      </div>
      <ValueInput
        parameter={parameter}
        label={label}
        value={value ?? blankDraft(parameter)}
        suffix={bounds.decimals === undefined ? undefined : totem.ticker}
        onChange={onChange}
      />
      <p className="wrap-anywhere text-muted empty:hidden">
        {[field.description, ...range].filter(Boolean).join(" ") || undefined}
      </p>
      {problem instanceof AppError && (
        <p role="alert" className="wrap-anywhere text-bad">
          {problem.message}
        </p>
      )}
    </div>
  );
}
