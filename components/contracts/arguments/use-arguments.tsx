"use client";

import { type ReactNode, useState } from "react";
import type { AbiParameter } from "viem";
import { useChain } from "@/components/data/settings.ts";
import { Notice } from "@/components/ui/notice.tsx";
import { assertFillable, blankDraft, type Draft, toValue } from "@/lib/protocol/abi/values.ts";
import { AppError, catchAppError } from "@/lib/protocol/errors.ts";
import { identifierToLabel, ParameterField } from "./parameter-field.tsx";

type Callable = { inputs: readonly AbiParameter[]; stateMutability: string };

/** If any value is invalid, `read` returns undefined and makes each invalid field show its error. */
type Arguments = { fields: ReactNode; read(): { args: unknown[]; value: bigint } | undefined };

const PAYMENT = { name: "valueToSend", type: "uint256" };

/** Builds the fields for the arguments of any function or constructor. */
export function useArguments(chainId: number, { inputs, stateMutability }: Callable): Arguments {
  const { symbol, decimals } = useChain(chainId).nativeCurrency;
  const parameters = stateMutability === "payable" ? [...inputs, PAYMENT] : inputs;
  const [drafts, setDrafts] = useState<Record<number, Draft>>({ [inputs.length]: "0" });
  const unsupported = catchAppError(() => inputs.map(assertFillable));
  if (unsupported instanceof AppError)
    return { fields: <Notice tone="warn">{unsupported.message}</Notice>, read: () => undefined };

  const fields = [...parameters.entries()].map(([index, parameter]) => (
    <ParameterField
      key={index}
      parameter={parameter}
      label={identifierToLabel(parameter.name ?? "") || `Argument ${index + 1}`}
      {...(parameter === PAYMENT && { suffix: symbol, bounds: { decimals } })}
      value={drafts[index]}
      onChange={(value) => setDrafts({ ...drafts, [index]: value })}
    />
  ));

  function read(): ReturnType<Arguments["read"]> {
    const filled = parameters.map((parameter, index) => drafts[index] ?? blankDraft(parameter));
    setDrafts({ ...filled });
    const values = catchAppError(() =>
      parameters.map((parameter, index) =>
        toValue(parameter, filled[index] ?? "", parameter === PAYMENT ? { decimals } : {}),
      ),
    );
    if (values instanceof AppError) return undefined;
    return {
      args: values.slice(0, inputs.length),
      value: (values[inputs.length] as bigint | undefined) ?? 0n,
    };
  }
  return { fields, read };
}
