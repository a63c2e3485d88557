import { clsx } from "clsx";
import type { Key, ReactNode } from "react";
import { ErrorNotice } from "./notice.tsx";
import { Skeleton } from "./skeleton.tsx";

export type Column<Row> = {
  header: string;
  cell(row: Row): ReactNode;
  /** Figures and actions go on the right. The header of an actions column is for screen readers only. */
  kind?: "figure" | "actions";
};

type Props<Row> = {
  label: string;
  columns: Column<Row>[];
  /** The rows are undefined while they load. */
  rows: Row[] | undefined;
  rowKey(row: Row): Key;
  error?: unknown;
  empty?: ReactNode;
};

const CELL = "whitespace-nowrap px-3 first:pl-5 last:pr-5";

export function Table<Row>({ label, columns, rows, rowKey, error, empty }: Props<Row>): ReactNode {
  if (error && !rows)
    return (
      <div className="p-5">
        <ErrorNotice error={error} />
      </div>
    );
  if (rows?.length === 0) return empty;

  const renderRow = (key: Key, row?: Row): ReactNode => (
    <tr key={key} className="border-t">
      {columns.map(({ header, cell, kind }) => (
        <td key={header} className={clsx(CELL, "h-11", kind && "text-right tabular-nums")}>
          {row === undefined ? <Skeleton /> : cell(row)}
        </td>
      ))}
    </tr>
  );

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard can scroll only what it can focus
    <div tabIndex={0} className="relative overflow-x-auto -outline-offset-2">
      <table aria-label={label} aria-busy={!rows} className="w-full text-left">
        <thead className="text-muted text-xs">
          <tr>
            {columns.map(({ header, kind }) => (
              <th key={header} scope="col" className={clsx(CELL, "h-9 font-medium", kind && "text-right")}>
                <span className={clsx(kind === "actions" && "sr-only")}>{header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows ? rows.map((row) => renderRow(rowKey(row), row)) : [1, 2, 3].map((key) => renderRow(key))}
        </tbody>
      </table>
    </div>
  );
}
