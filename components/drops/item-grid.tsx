"use client";

import type { ReactNode } from "react";
import type { Address } from "viem";
import { useNumberedList } from "@/components/data/use-api-list.ts";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Pager } from "@/components/ui/pager.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { TILES_PER_PAGE, Tile, Tiles } from "./tiles.tsx";
import type { DropProps } from "./use-drop.ts";

type Props = DropProps & {
  label: string;
  /** Shows only what this wallet owns. */
  owner?: Address;
  empty: ReactNode;
  /** Lets the user select a token. An edition needs this, because each of its tokens has its own sale. */
  choice?: { tokenId: string; choose(tokenId: string): void };
};

export function ItemGrid({
  drop: { address, chainId, standard },
  label,
  owner,
  empty,
  choice,
}: Props): ReactNode {
  const { data, error, pager } = useNumberedList(
    "GET /api/v1/drops/:address/items",
    { params: { address }, query: { chainId, owner } },
    { pageSize: TILES_PER_PAGE },
  );
  if (!data) return <div className="p-5">{error ? <ErrorNotice error={error} /> : <Skeleton />}</div>;
  if (data.total === 0) return empty;
  return (
    <>
      <Tiles label={label}>
        {data.items.map(({ tokenId, balance, uri, name, image, video }) => (
          <Tile
            key={tokenId}
            {...{ name, image, video }}
            title={uri}
            note={`Id ${tokenId}${balance && standard === "erc1155" ? ` × ${balance}` : ""}`}
            chosen={choice?.tokenId === tokenId}
            onClick={choice && (() => choice.choose(tokenId))}
          />
        ))}
      </Tiles>
      <Pager {...pager} />
    </>
  );
}
