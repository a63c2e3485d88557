"use client";

import type { ReactNode } from "react";
import { type FieldValues, FormProvider, type UseFormReturn } from "react-hook-form";

type Props<Input extends FieldValues, Output> = {
  form: UseFormReturn<Input, unknown, Output>;
  onSubmit(values: Output): void;
  children: ReactNode;
};

/** Provides the form to the fields inside it, so that each field needs only its `name`. */
export function Form<Input extends FieldValues, Output>({
  form,
  onSubmit,
  children,
}: Props<Input, Output>): ReactNode {
  return (
    <FormProvider {...form}>
      <form
        noValidate
        className="flex flex-col gap-5"
        onSubmit={(event) => {
          // React would pass a dialog's submit on to the form that opened the dialog.
          event.stopPropagation();
          void form.handleSubmit((values) => onSubmit(values))(event);
        }}
      >
        {children}
      </form>
    </FormProvider>
  );
}

export function FieldRow({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid gap-4 sm:grid-cols-2">{children}</div>;
}

/** The submit button, beside a sentence that says what pressing it does. */
export function FormFooter({ note, children }: { note?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap items-center justify-end gap-x-6 gap-y-3">
      {note && <p className="min-w-48 flex-1 text-[13px] text-muted">{note}</p>}
      {children}
    </div>
  );
}
