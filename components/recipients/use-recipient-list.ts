"use client";

import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { request } from "@/components/data/api.ts";
import { useDebounced } from "@/components/ui/use-debounced.ts";
import type { Unit } from "@/lib/protocol/amount.ts";
import { AppError } from "@/lib/protocol/errors.ts";
import { limits } from "@/lib/protocol/limits.ts";
import type { ListOptions, RecipientList } from "@/lib/protocol/recipients/types.ts";

export type ListState = {
  unit: Unit;
  /** Whether it is read as a drop's allowlist. */
  allowlist?: boolean;
  source?: File | string;
  /** This is set only when the current source has been read and has no problem left. */
  list?: RecipientList;
  error: Error | null;
  reading: boolean;
  options: ListOptions;
  setSource(source?: File | string): void;
  setOptions(options: ListOptions): void;
};

type Input = { version: number; source?: File | string; options: ListOptions };

let lastVersion = 0;

/**
 * Has the server parse a file or pasted text. The options chosen for one source are reset when the source
 * changes.
 */
export function useRecipientList(unit: Unit, allowlist?: boolean): ListState {
  const [input, setInput] = useState<Input>({ version: 0, options: {} });
  const { version, source, options } = useDebounced(input);
  const { data, error, isFetching } = useQuery({
    queryKey: ["recipients", version, unit.decimals],
    enabled: Boolean(source),
    staleTime: "static",
    gcTime: 0,
    structuralSharing: false,
    queryFn({ signal }) {
      if (source instanceof File && source.size > limits.listBytes) {
        throw new AppError(
          "too_large",
          `${source.name} is over the limit of ${limits.listBytes / 2 ** 20} MiB. Split it.`,
        );
      }
      const query = { ...options, decimals: unit.decimals, allowlist };
      return request("POST /api/v1/recipients/parse", { body: source, query, signal });
    },
  });

  const settled = version === input.version;
  return {
    unit,
    allowlist,
    source: input.source,
    options: input.options,
    list: settled ? data : undefined,
    error: settled ? error : null,
    reading: Boolean(input.source) && (!settled || isFetching),
    setSource: (next) => setInput({ version: ++lastVersion, source: next, options: {} }),
    setOptions: (next) => setInput({ version: ++lastVersion, source: input.source, options: next }),
  };
}
