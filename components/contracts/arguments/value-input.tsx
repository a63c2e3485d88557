"use client";

import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import type { AbiParameter } from "viem";
import { Button } from "@/components/ui/button.tsx";
import { Input } from "@/components/ui/input.tsx";
import { blankDraft, type Draft, shapeOf } from "@/lib/protocol/abi/values.ts";

type Props = {
  parameter: AbiParameter;
  label: string;
  value: Draft;
  suffix?: string;
  onChange(value: Draft): void;
};

/** The controls for one value of any ABI type. `label` names it for a screen reader. */
export function ValueInput({ parameter, label, value, suffix, onChange }: Props): ReactNode {
  const shape = shapeOf(parameter);
  if (shape.kind === "single") return <SingleInput {...{ parameter, label, value, suffix, onChange }} />;

  const items = Array.isArray(value) ? value : (blankDraft(parameter) as Draft[]);
  const isDynamicArray = shape.kind === "array" && shape.length === undefined;
  return (
    <div className="flex min-w-0 flex-1 flex-col gap-2 border-l-2 pl-3">
      {items.map((item, index) => {
        const part = shape.kind === "tuple" ? shape.parts[index] : shape.item;
        const name = (shape.kind === "tuple" && part?.name) || String(index + 1);
        return (
          part && (
            <div key={name} className="flex items-start gap-2">
              <span
                className={`shrink-0 truncate pt-2 text-[13px] text-muted ${shape.kind === "tuple" ? "w-24" : "w-4"}`}
              >
                {name}
              </span>
              <ValueInput
                parameter={part}
                label={`${label} ${name}`}
                value={item}
                onChange={(next) => onChange(items.with(index, next))}
              />
              {isDynamicArray && (
                <span className="pt-1">
                  <Button
                    variant="quiet"
                    size="icon"
                    aria-label={`Remove ${label} ${name}`}
                    onClick={() => onChange(items.toSpliced(index, 1))}
                  >
                    <X />
                  </Button>
                </span>
              )}
            </div>
          )
        );
      })}
      {isDynamicArray && (
        <div>
          <Button
            size="small"
            aria-label={`Add to ${label}`}
            onClick={() => onChange([...items, blankDraft(shape.item)])}
          >
            <Plus /> Add
          </Button>
        </div>
      )}
    </div>
  );
}

function SingleInput({ parameter: { type }, label, value, suffix, onChange }: Props): ReactNode {
  if (type === "bool") {
    return (
      <input
        type="checkbox"
        aria-label={label}
        className="my-2.5 size-4 accent-accent"
        checked={value === "true"}
        onChange={({ target }) => onChange(String(target.checked))}
      />
    );
  }
  const placeholder = type === "address" || type.startsWith("bytes") ? "0x…" : undefined;
  return (
    <Input
      aria-label={label}
      value={String(value)}
      placeholder={placeholder}
      suffix={suffix}
      inputMode={type.startsWith("uint") ? "decimal" : undefined}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
