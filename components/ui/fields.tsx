"use client";

import { clsx } from "clsx";
import { type ComponentProps, type ReactNode, useId } from "react";
import { type ControllerRenderProps, useController } from "react-hook-form";
import { Input, Select, Textarea } from "./input.tsx";
import { useTimeZone } from "./time.tsx";

type FieldProps = { name: string; label: string; hint?: ReactNode; optional?: boolean };

type Control = ControllerRenderProps & { id: string; "aria-invalid": boolean; "aria-describedby": string };

/** A label, a control, and its hint or error. */
function Field({
  name,
  label,
  hint,
  optional,
  children,
}: FieldProps & { children(control: Control): ReactNode }): ReactNode {
  const id = useId();
  const { field, fieldState } = useController({ name });
  const note = fieldState.error?.message ?? hint;
  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      <div className="flex justify-between gap-2 text-[13px]">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {optional && <span className="text-muted">Optional</span>}
      </div>
      {children({
        ...field,
        id,
        value: field.value ?? "",
        "aria-invalid": fieldState.invalid,
        "aria-describedby": `${id}-note`,
      })}
      <p
        id={`${id}-note`}
        className={clsx(
          "wrap-anywhere text-[13px] empty:hidden",
          fieldState.invalid ? "text-bad" : "text-muted",
        )}
      >
        {note}
      </p>
    </div>
  );
}

type TextProps = FieldProps &
  Pick<ComponentProps<typeof Input>, "placeholder" | "suffix" | "inputMode" | "type">;

export function TextField({ placeholder, suffix, inputMode, type, ...field }: TextProps): ReactNode {
  return (
    <Field {...field}>
      {(control) => <Input {...control} {...{ placeholder, suffix, inputMode, type }} />}
    </Field>
  );
}

export function AmountField(props: TextProps): ReactNode {
  return <TextField inputMode="decimal" {...props} />;
}

export function AddressField(props: TextProps): ReactNode {
  return <TextField placeholder="0x…" {...props} />;
}

export function TextareaField({ rows = 2, ...field }: FieldProps & { rows?: number }): ReactNode {
  return <Field {...field}>{(control) => <Textarea rows={rows} {...control} />}</Field>;
}

export function FileField({ accept, ...field }: FieldProps & { accept?: string }): ReactNode {
  return (
    <Field {...field}>
      {({ value: _, onChange, ...control }) => (
        <input
          {...control}
          type="file"
          accept={accept}
          className="min-w-0 text-muted file:mr-3 file:h-9 file:cursor-pointer file:rounded-lg file:border file:border-edge file:bg-surface file:px-3.5 file:font-medium file:text-ink"
          onChange={({ target }) => onChange(target.files?.[0])}
        />
      )}
    </Field>
  );
}

export function SelectField<Value extends string | number>({
  options,
  ...field
}: FieldProps & { options: { value: Value; label: string }[] }): ReactNode {
  return (
    <Field {...field}>
      {({ onChange, ...control }) => (
        <Select {...control} onChange={({ target }) => onChange(options[target.selectedIndex]?.value)}>
          {options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </Select>
      )}
    </Field>
  );
}

/** A date and time that the user types in their own time zone. The form holds it as ISO 8601. */
export function TimeField({ hint, ...field }: FieldProps & { hint?: string }): ReactNode {
  const zone = `Times are in ${useTimeZone().replaceAll("_", " ")}.`;
  return (
    <Field {...field} hint={hint ? `${hint} ${zone}` : zone}>
      {({ value, onChange, ...control }) => (
        <Input
          {...control}
          type="datetime-local"
          max="9999-12-31T23:59"
          defaultValue={toLocalInput(value)}
          // A half-typed time has an empty value, and must not be mistaken for a field that was left empty.
          onBlur={({ target }) => target.validity.badInput && onChange(UNFINISHED)}
          onChange={({ target }) => onChange(target.value && new Date(target.value).toISOString())}
        />
      )}
    </Field>
  );
}

const UNFINISHED = "unfinished";

function toLocalInput(iso: string): string {
  const time = new Date(iso);
  if (Number.isNaN(time.getTime())) return "";
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}
