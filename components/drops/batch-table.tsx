"use client";

import { FolderUp } from "lucide-react";
import type { ReactNode } from "react";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { CopyButton } from "@/components/ui/copy-button.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { Hex } from "@/components/ui/hex.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import type { Batch } from "@/lib/protocol/api/drops.ts";
import { tokenPath } from "@/lib/protocol/paths.ts";
import { BaseUriDialog, BatchAction } from "./batch-dialogs.tsx";
import { DrawNotices } from "./draw-notices.tsx";
import type { DropProps } from "./use-drop.ts";

const fairStages = {
  selling: "Hidden until sold out",
  ready: "Ready to draw",
  requested: "Waiting for randomness",
  drawn: "Drawn, and still hidden",
};

function stateOf({ hidden, frozen, fair }: Batch): [Tone, string] {
  if (fair && !fair.genuine) return ["bad", "Shuffled by an unknown contract"];
  if (hidden) return ["warn", fair ? fairStages[fair.stage] : "Hidden"];
  if (fair) return ["good", "Revealed fairly"];
  return ["good", frozen ? "Frozen" : "Visible"];
}

const columns: Column<Batch>[] = [
  { header: "Batch", cell: ({ index }) => <span className="font-medium">{index + 1}</span> },
  {
    header: "Ids",
    cell: ({ firstId, size }) => (
      <span className="tabular-nums">{`${firstId} to ${firstId + size - 1}`}</span>
    ),
  },
  {
    header: "State",
    cell(batch) {
      const [tone, text] = stateOf(batch);
      return (
        <span className="flex items-center gap-2">
          <Badge tone={tone}>{text}</Badge>
          {batch.fair && <Hex value={batch.fair.contract} what="address of the fair reveal" />}
        </span>
      );
    },
  },
  {
    header: "Base URI",
    cell: ({ baseUri }) => (
      <span className="flex items-center gap-0.5">
        <span title={baseUri} className="max-w-56 truncate font-mono text-[13px] text-muted">
          {baseUri}
        </span>
        <CopyButton text={baseUri} what="base URI" />
      </span>
    ),
  },
];

export function BatchTable({ drop, isOwner }: DropProps & { isOwner: boolean }): ReactNode {
  const { address, chainId } = drop;
  const isOperator = useUser()?.isOperator;
  const list = useNumberedList("GET /api/v1/drops/:address/batches", {
    params: { address },
    query: { chainId },
  });
  const action: Column<Batch> = {
    header: "Actions",
    kind: "actions",
    cell: (batch) => <BatchAction drop={drop} batch={batch} />,
  };
  const addButtons = (
    <>
      <BaseUriDialog drop={drop} />
      {isOperator && (
        <ButtonLink
          size="small"
          variant={drop.lazyMinted === 0 ? "primary" : "secondary"}
          href={`${tokenPath(drop)}/upload`}
        >
          Upload a batch
        </ButtonLink>
      )}
    </>
  );
  return (
    <>
      <DrawNotices chainId={chainId} batches={list.items ?? []} />
      <Card
        flush
        title="Batches"
        description="Metadata goes on chain first. An NFT is minted when someone claims it."
        actions={isOwner && !drop.closed && addButtons}
      >
        <PagedTable
          label="Batches"
          columns={isOwner ? [...columns, action] : columns}
          list={list}
          rowKey={({ index }) => index}
          empty={
            <Empty icon={FolderUp} title="No batches yet">
              Upload the folder that your generator made.
            </Empty>
          }
        />
      </Card>
    </>
  );
}
