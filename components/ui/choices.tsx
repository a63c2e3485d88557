"use client";

import { RadioGroup } from "radix-ui";
import type { ReactNode } from "react";
import { type FieldError, useController } from "react-hook-form";

type Props = {
  name: string;
  label: string;
  choices: { value: string; title: string; description: string }[];
};

/** A radio group for a form, in which each option has a title and a description. */
export function ChoiceField({ name, label, choices }: Props): ReactNode {
  const { field, fieldState } = useController({ name });
  return (
    <>
      <RadioGroup.Root
        aria-label={label}
        value={field.value ?? ""}
        onValueChange={field.onChange}
        className="grid gap-2 sm:auto-cols-fr sm:grid-flow-col"
      >
        {choices.map(({ value, title, description }) => (
          <RadioGroup.Item
            key={value}
            value={value}
            className="flex flex-col rounded-lg border border-edge px-3.5 py-3 text-left transition hover:bg-sunken aria-checked:border-accent aria-checked:bg-accent-wash"
          >
            <span className="font-medium">{title}</span>
            <span className="mt-0.5 text-[13px] text-muted">{description}</span>
          </RadioGroup.Item>
        ))}
      </RadioGroup.Root>
      <FieldErrorMessage error={fieldState.error} />
    </>
  );
}

export function CheckboxField({
  name,
  label,
  disabled,
}: {
  name: string;
  label: string;
  disabled?: boolean;
}): ReactNode {
  const {
    field: { value, ...field },
    fieldState,
  } = useController({ name });
  return (
    <>
      <label className="flex w-fit items-center gap-2.5 font-medium has-disabled:text-muted">
        <input
          type="checkbox"
          checked={Boolean(value)}
          {...field}
          disabled={disabled}
          className="size-4 shrink-0 accent-accent"
        />
        {label}
      </label>
      <FieldErrorMessage error={fieldState.error} />
    </>
  );
}

function FieldErrorMessage({ error }: { error?: FieldError }): ReactNode {
  return (
    error && (
      <p role="alert" className="-mt-2 text-[13px] text-bad">
        {error.message}
      </p>
    )
  );
}
