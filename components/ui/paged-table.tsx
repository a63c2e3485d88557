import type { ComponentProps, ReactNode } from "react";
import { type PagedList, Pager } from "./pager.tsx";
import { Table } from "./table.tsx";

type Props<Row> = Omit<ComponentProps<typeof Table<Row>>, "rows" | "error"> & { list: PagedList<Row> };

/** Shows the current page of a list as a table, with the pager under it. */
export function PagedTable<Row>({ list, ...table }: Props<Row>): ReactNode {
  return (
    <>
      <Table {...table} rows={list.items} error={list.error} />
      <Pager {...list.pager} />
    </>
  );
}
