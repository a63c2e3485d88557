"use client";

import { type ReactNode, useEffect, useState } from "react";
import { Input } from "./input.tsx";
import { useDebounced } from "./use-debounced.ts";

/** Reports what was typed once the typing pauses. `onSearch` must keep its identity, as a state setter does. */
export function SearchBox({
  placeholder,
  onSearch,
}: {
  placeholder: string;
  onSearch(search: string): void;
}): ReactNode {
  const [typed, setTyped] = useState("");
  const search = useDebounced(typed).trim();
  useEffect(() => onSearch(search), [onSearch, search]);
  return (
    <Input
      type="search"
      aria-label="Search"
      placeholder={placeholder}
      value={typed}
      onChange={({ target }) => setTyped(target.value)}
    />
  );
}
