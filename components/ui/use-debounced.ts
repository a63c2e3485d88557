"use client";

import { useEffect, useState } from "react";

/**
 * Returns the value after it has stopped changing for a moment, as it does when the user pauses in typing.
 */
export function useDebounced<Value>(value: Value): Value {
  const [debounced, setDebounced] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setDebounced(value), 300);
    return () => clearTimeout(timer);
  }, [value]);
  return debounced;
}
