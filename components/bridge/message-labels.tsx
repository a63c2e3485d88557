import type { ReactNode } from "react";
import { Amount } from "@/components/ui/amount.tsx";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import { AWAITING_FINALITY_NOTE, type BridgeMessage, type MessageStatus } from "@/lib/protocol/api/bridge.ts";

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

export const awaitsFinality = ({ note }: BridgeMessage): boolean =>
  note?.startsWith(AWAITING_FINALITY_NOTE) ?? false;

export const MessageBadge = (message: BridgeMessage): ReactNode => (
  <Badge tone={tones[message.status]}>
    {message.status === "confirmed" && awaitsFinality(message) ? "confirming" : message.status}
  </Badge>
);

export const MessageAmount = ({ amount, asset }: BridgeMessage): ReactNode =>
  amount === "0" ? "A call" : <Amount value={amount} symbol={asset.symbol} />;
