"use client";

import { useState } from "react";
import { PAGE_SIZE, type PagedList } from "./pager.tsx";

/** Pages through items that are all in memory. If the list gets too short for the page, its last page is shown. */
export function useLocalList<Item>(all: Item[], pageSize = PAGE_SIZE): PagedList<Item> & { items: Item[] } {
  const [chosenPage, onPage] = useState(1);
  const page = Math.max(1, Math.min(chosenPage, Math.ceil(all.length / pageSize)));
  return {
    items: all.slice((page - 1) * pageSize, page * pageSize),
    pager: { page, onPage, total: all.length, pageSize },
  };
}
