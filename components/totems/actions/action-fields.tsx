"use client";

import type { ReactNode } from "react";
import type { Draft } from "@/lib/protocol/abi/values.ts";
import { groupDigits } from "@/lib/protocol/amount.ts";
import type { RequiredAction } from "@/lib/protocol/api/totems.ts";
import { AppError, catchAppError } from "@/lib/protocol/errors.ts";
import {
  type ActionInput,
  type Answers,
  boundsOf,
  readAction,
} from "@/lib/protocol/totems/required-action.ts";
import type { TotemUnit } from "@/lib/sdk/totems/totem-calls.ts";
import { identifierToLabel, ParameterField } from "../../contracts/arguments/parameter-field.tsx";

type Props = { action: RequiredAction; totem: TotemUnit; answers: Answers; onChange(answers: Answers): void };

/** Builds an action's fields from its market listing alone. An invalid listing gets no fields. */
export function ActionFields({ action, totem, answers, onChange }: Props): ReactNode {
  const read = catchAppError(() => readAction(action));
  if (read instanceof AppError) return null;
  return read.inputs.map((slot, index) => {
    const key = `${index}${slot.field.name}`;
    if (slot.field.mode === "totem") return null;
    if (slot.field.mode === "static") return <FixedValue key={key} {...slot} />;
    return (
      <DynamicField
        key={key}
        slot={slot}
        totem={totem}
        value={answers[index]}
        onChange={(value) => onChange({ ...answers, [index]: value })}
      />
    );
  });
}

function FixedValue({ field }: ActionInput): ReactNode {
  return (
    <p className="wrap-anywhere text-[13px] text-muted">
      <span className="font-medium text-ink">{identifierToLabel(field.name)}</span> is fixed at{" "}
      <code className="text-ink">{field.value || "nothing"}</code>. {field.description}
    </p>
  );
}

function DynamicField({
  slot,
  totem,
  value,
  onChange,
}: {
  slot: ActionInput;
  totem: TotemUnit;
  value?: Draft;
  onChange(value: Draft): void;
}): ReactNode {
  const { parameter, field } = slot;
  const bounds = boundsOf(slot, totem.decimals);
  const range = [
    field.min !== "0" && `At least ${groupDigits(field.min)}.`,
    field.max !== "0" && `At most ${groupDigits(field.max)}.`,
  ];
  return (
    <ParameterField
      {...{ parameter, bounds, value, onChange }}
      label={identifierToLabel(field.name)}
      hint={[field.description, ...range].filter(Boolean).join(" ")}
      suffix={bounds.decimals === undefined ? undefined : totem.ticker}
    />
  );
}
