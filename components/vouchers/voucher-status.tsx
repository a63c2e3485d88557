import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import type { VoucherStatus } from "@/lib/protocol/api/vouchers.ts";

const tones: Record<VoucherStatus, Tone> = {
  issued: "accent",
  redeemed: "good",
  expired: "neutral",
  cancelled: "bad",
};

export function VoucherBadge({ status }: { status: VoucherStatus }): ReactNode {
  return <Badge tone={tones[status]}>{status}</Badge>;
}
