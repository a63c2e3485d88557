import type { ReactNode } from "react";
import type { HoldersStatus } from "@/lib/protocol/api/tokens.ts";

const placeholders = { reading: "Counting…", partial: "Unknown", none: "Not kept" };

type Props = { holderCount: number; holdersStatus: HoldersStatus };

/** Shows the number of holders only if the list of holders is complete. */
export function HolderCount({ holderCount, holdersStatus }: Props): ReactNode {
  if (holdersStatus === "complete") return holderCount.toLocaleString("en-US");
  return <span className="font-normal text-muted">{placeholders[holdersStatus]}</span>;
}
