"use client";

import type { ReactNode } from "react";
import { useSettings } from "@/components/data/settings.ts";
import { SelectField } from "@/components/ui/fields.tsx";
import { Select } from "@/components/ui/input.tsx";

/** A form field that chooses a chain. It is hidden if the server has only one chain. */
export function ChainField({
  name = "chainId",
  label = "Network",
}: {
  name?: string;
  label?: string;
}): ReactNode {
  const { chains } = useSettings();
  if (chains.length < 2) return null;
  return (
    <SelectField
      name={name}
      label={label}
      options={chains.map(({ id, name }) => ({ value: id, label: name }))}
    />
  );
}

/** Chooses a chain outside a form. It is hidden if the server has only one chain. */
export function ChainSelect({
  value,
  onChange,
}: {
  value: number;
  onChange(chainId: number): void;
}): ReactNode {
  const { chains } = useSettings();
  if (chains.length < 2) return null;
  return (
    <div className="w-fit">
      <Select aria-label="Network" value={value} onChange={({ target }) => onChange(Number(target.value))}>
        {chains.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
    </div>
  );
}
