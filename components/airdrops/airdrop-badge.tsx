import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge.tsx";
import type { Airdrop } from "@/lib/protocol/api/airdrops.ts";

export function AirdropBadge({ airdrop: { status, failed, reason } }: { airdrop: Airdrop }): ReactNode {
  if (status === "finished")
    return failed > 0 ? (
      <Badge tone="bad">Finished with failures</Badge>
    ) : (
      <Badge tone="good">Finished</Badge>
    );
  return status === "paused" || reason ? (
    <Badge tone="warn">{reason ? "Waiting" : "Paused"}</Badge>
  ) : (
    <Badge tone="accent">Running</Badge>
  );
}
