"use client";

import { type ReactNode, useState } from "react";
import type { AbiFunction } from "viem";
import { Button } from "@/components/ui/button.tsx";
import { Input, Select } from "@/components/ui/input.tsx";
import { canonicalSignature, parseSignature } from "@/lib/protocol/abi/signature.ts";
import type { RequiredAction } from "@/lib/protocol/api/totems.ts";
import { AppError, catchAppError } from "@/lib/protocol/errors.ts";
import { defaultFields } from "@/lib/protocol/totems/required-action.ts";

const CALLED_BY_HUB = /^(mint|on(Created|Mint|Burn|Transfer|TransferOwnership))$/;

/** Starts an action from one of the ABI's functions, or from a typed signature. */
export function AddAction({
  functions = [],
  label,
  onAdd,
}: {
  functions?: AbiFunction[];
  label: string;
  onAdd(action: RequiredAction): void;
}): ReactNode {
  const [typed, setTyped] = useState("");
  const [problem, setProblem] = useState<string>();
  const writable = functions.filter(
    ({ name, stateMutability }) => stateMutability.endsWith("payable") && !CALLED_BY_HUB.test(name),
  );

  function add(signature: string): void {
    const fn = catchAppError(() => parseSignature(signature));
    setProblem(fn instanceof AppError ? fn.message : undefined);
    if (fn instanceof AppError) return;
    onAdd({ signature: canonicalSignature(fn), fields: defaultFields(fn), cost: "0", reason: "" });
    setTyped("");
  }

  return (
    <div className="flex flex-col gap-2">
      {writable.length > 0 && (
        <Select
          aria-label="Add a function from the ABI"
          value=""
          onChange={({ target }) => add(target.value)}
        >
          <option value="">Add a function from the ABI…</option>
          {writable.map(canonicalSignature).map((signature) => (
            <option key={signature}>{signature}</option>
          ))}
        </Select>
      )}
      <div className="flex gap-2">
        <Input
          aria-label="Signature"
          aria-invalid={Boolean(problem)}
          placeholder="setup(string ticker, uint256 amount)"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            add(typed);
          }}
        />
        <Button disabled={!typed.trim()} onClick={() => add(typed)}>
          {label}
        </Button>
      </div>
      {problem && (
        <p role="alert" className="wrap-anywhere text-[13px] text-bad">
          {problem}
        </p>
      )}
    </div>
  );
}
