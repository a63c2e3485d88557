"use client";

import type { ReactNode } from "react";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import { useLocalList } from "@/components/ui/use-local-list.ts";
import type { ListNote } from "@/lib/protocol/recipients/types.ts";

export function NoteTable({ kind, notes }: { kind: "Problem" | "Warning"; notes: ListNote[] }): ReactNode {
  const list = useLocalList(notes);
  return (
    <div className="rounded-lg border">
      <PagedTable
        label={`${kind}s`}
        list={list}
        rowKey={({ line, message }) => line + message}
        columns={[
          { header: "Line", cell: ({ line }) => <span className="text-muted tabular-nums">{line}</span> },
          {
            header: kind,
            cell: ({ message }) => <p className="wrap-anywhere whitespace-normal py-2">{message}</p>,
          },
        ]}
      />
    </div>
  );
}
