"use client";

import { type ComponentProps, type ReactNode, useState } from "react";
import { PAGE_SIZE, Pager } from "./pager.tsx";
import { Table } from "./table.tsx";

/** A table of rows that are all in memory, however many. */
export function PagedTable<Row>({
  rows,
  ...table
}: ComponentProps<typeof Table<Row>> & { rows: Row[] }): ReactNode {
  const [wanted, setPage] = useState(1);
  const page = Math.max(1, Math.min(wanted, Math.ceil(rows.length / PAGE_SIZE)));
  return (
    <>
      <Table {...table} rows={rows.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)} />
      <Pager page={page} onPage={setPage} total={rows.length} />
    </>
  );
}
