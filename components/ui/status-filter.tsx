import type { ReactNode } from "react";
import { Select } from "./input.tsx";

type Props<Status> = { options: readonly Status[]; onChange(status: NoInfer<Status> | undefined): void };

export function StatusFilter<Status extends string>({ options, onChange }: Props<Status>): ReactNode {
  return (
    <Select
      aria-label="Status"
      onChange={({ target }) => onChange(options.find((option) => option === target.value))}
    >
      <option value="">Any status</option>
      {options.map((option) => (
        <option key={option} value={option}>
          {option.charAt(0).toUpperCase() + option.slice(1)}
        </option>
      ))}
    </Select>
  );
}
