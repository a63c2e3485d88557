"use client";

import type { ReactNode } from "react";
import type { AbiParameter } from "viem";
import { type Bounds, blankDraft, type Draft, toValue } from "@/lib/protocol/abi/values.ts";
import { AppError, catchAppError } from "@/lib/protocol/errors.ts";
import { ValueInput } from "./value-input.tsx";

/**
 * Turns an identifier into a label: `totemsPerMine` gives "Totems per mine", and `_max_supply` gives "Max
 * supply".
 */
export function identifierToLabel(name: string): string {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replaceAll("_", " ")
    .trim()
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

type Props = {
  parameter: AbiParameter;
  label: string;
  hint?: string;
  bounds?: Bounds;
  /** The symbol of an amount in whole tokens. */
  suffix?: string;
  /** The value is undefined until the user touches the field, and no error is shown until then. */
  value?: Draft;
  onChange(value: Draft): void;
};

/** One argument of a function: its label, its controls, and what is wrong with it. */
export function ParameterField({ hint, bounds, value, ...input }: Props): ReactNode {
  const { parameter, label, suffix } = input;
  const problem = value === undefined ? undefined : catchAppError(() => toValue(parameter, value, bounds));
  return (
    <div className="flex min-w-0 flex-col gap-1.5 text-[13px]">
      <div className="flex justify-between gap-2">
        <span className="wrap-anywhere font-medium">{label}</span>
        {!suffix && <code className="text-muted">{parameter.type}</code>}
      </div>
      <ValueInput {...input} value={value ?? blankDraft(parameter)} />
      {hint && <p className="wrap-anywhere text-muted">{hint}</p>}
      {problem instanceof AppError && (
        <p role="alert" className="wrap-anywhere text-bad">
          {problem.message}
        </p>
      )}
    </div>
  );
}
