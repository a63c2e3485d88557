import type { ReactNode } from "react";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import type { BridgeMessage, MessageStatus } from "@/lib/protocol/api/bridge.ts";

const tones: Record<MessageStatus, Tone> = {
  confirmed: "accent",
  waiting: "warn",
  delivering: "accent",
  delivered: "good",
  refunding: "accent",
  refunded: "neutral",
  aborted: "neutral",
  held: "bad",
  failed: "bad",
};

export const MessageBadge = ({ status }: BridgeMessage): ReactNode => (
  <Badge tone={tones[status]}>{status}</Badge>
);

export const Carried = ({ amount, asset }: BridgeMessage): ReactNode =>
  amount === "0" ? "A call" : <Amount value={amount} symbol={asset.symbol} />;
