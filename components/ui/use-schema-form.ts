"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import { type DefaultValues, type FieldValues, type UseFormReturn, useForm } from "react-hook-form";
import type { z } from "zod";

/**
 * Makes a form that a zod schema validates. Blank fields are removed first, so the API's own schemas see them
 * as omitted.
 */
export function useSchemaForm<Input extends FieldValues, Output>(
  schema: z.ZodType<Output, Input>,
  defaultValues?: DefaultValues<Input>,
): UseFormReturn<Input, unknown, Output> {
  const check = zodResolver(schema);
  return useForm<Input, unknown, Output>({
    defaultValues,
    resolver: (values, ...rest) => check(withoutBlanks(values), ...rest),
  });
}

export function withoutBlanks<Values extends FieldValues>(values: Values): Values {
  const given = Object.entries(values).filter(
    ([, value]) => value !== undefined && String(value).trim() !== "",
  );
  return Object.fromEntries(given) as Values;
}
