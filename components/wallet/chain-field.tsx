"use client";

import type { ReactNode } from "react";
import { useSettings } from "@/components/data/settings.ts";
import { SelectField } from "@/components/ui/fields.tsx";

/** Shown only where there is a choice. */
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
