"use client";

import { type ReactNode, useMemo } from "react";
import { countOf } from "@/components/ui/amount.tsx";
import { Badge } from "@/components/ui/badge.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Notice } from "@/components/ui/notice.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import { Pager } from "@/components/ui/pager.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { useLocalList } from "@/components/ui/use-local-list.ts";
import type { Collection, Note } from "@/lib/protocol/artwork/types.ts";
import { TILES_PER_PAGE, Tiles } from "../tiles.tsx";
import { LocalTile } from "./local-tile.tsx";

type Row = Note & { position: number; isProblem: boolean };

const WRAPPED = "wrap-anywhere min-w-32 whitespace-normal py-2";

const columns: Column<Row>[] = [
  { header: "What", cell: ({ kind, isProblem }) => <Badge tone={isProblem ? "bad" : "warn"}>{kind}</Badge> },
  { header: "Where", cell: ({ where }) => <p className={`${WRAPPED} font-medium`}>{where}</p> },
  { header: "Why", cell: ({ message }) => <p className={WRAPPED}>{message}</p> },
];

type Props = { collection: Collection; firstId: number; onClear?(): void };

export function CollectionPreview({
  collection: { items, problems, warnings },
  firstId,
  onClear,
}: Props): ReactNode {
  const tiles = useLocalList(items, TILES_PER_PAGE);
  const start = (tiles.pager.page - 1) * TILES_PER_PAGE;
  const rows = useMemo(
    () =>
      [...problems, ...warnings].map((note, position) => ({
        ...note,
        position,
        isProblem: position < problems.length,
      })),
    [problems, warnings],
  );
  const notes = useLocalList(rows);
  const warningHint =
    warnings.length > 0 ? ` Read the ${countOf(warnings.length, "warning")} before you go on.` : "";
  return (
    <>
      <Notice
        tone={problems.length > 0 ? "bad" : warnings.length > 0 ? "warn" : "good"}
        action={
          onClear && (
            <Button size="small" onClick={onClear}>
              Choose again
            </Button>
          )
        }
      >
        {problems.length > 0
          ? `The folder has ${countOf(problems.length, "problem")}. Nothing was sent. Correct it, and drop it again.`
          : `${countOf(items.length, "item")}, for ids ${firstId} to ${firstId + items.length - 1}.${warningHint}`}
      </Notice>
      {rows.length > 0 && (
        <div className="rounded-lg border">
          <PagedTable
            label="Notes on the folder"
            columns={columns}
            list={notes}
            rowKey={({ position }) => position}
          />
        </div>
      )}
      {items.length > 0 && (
        <div className="rounded-lg border">
          <Tiles label="Preview">
            {tiles.items.map((item, index) => {
              const id = firstId + start + index;
              return <LocalTile key={id} item={item} id={id} />;
            })}
          </Tiles>
          <Pager {...tiles.pager} />
        </div>
      )}
    </>
  );
}
