import type { ReactNode } from "react";
import type { HoldersStatus } from "@/lib/protocol/api/tokens.ts";

const inPlaceOfCount = { reading: "Counting…", partial: "Unknown", none: "Not kept" };

type Props = { holderCount: number; holdersStatus: HoldersStatus };

/** A number only if it is true. */
export function HolderCount({ holderCount, holdersStatus }: Props): ReactNode {
  if (holdersStatus === "complete") return holderCount.toLocaleString("en-US");
  return <span className="font-normal text-muted">{inPlaceOfCount[holdersStatus]}</span>;
}
