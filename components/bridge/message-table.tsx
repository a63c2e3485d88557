"use client";

import { Inbox } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { useApiWrite } from "@/components/data/api.ts";
import { useCursorList } from "@/components/data/use-api-list.ts";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import { StatusFilter } from "@/components/ui/status-filter.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { ChainName, OnChain } from "@/components/web3/on-chain.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import {
  type BridgeMessage,
  type MessageRetry,
  type MessageStatus,
  messageStatus,
} from "@/lib/protocol/api/bridge.ts";
import { crossingPath } from "@/lib/protocol/paths.ts";
import { MessageAmount, MessageBadge } from "./message-labels.tsx";

const columns: Column<BridgeMessage>[] = [
  {
    header: "Message",
    cell: (message) => (
      <Link href={crossingPath(message.sentIn)} className="font-medium hover:text-accent-ink">
        <MessageAmount {...message} />
      </Link>
    ),
  },
  { header: "To", cell: ({ toChainId }) => <ChainName chainId={toChainId} /> },
  { header: "Sender", cell: ({ chainId, sender }) => <OnChain chainId={chainId} value={sender} /> },
  { header: "Status", cell: MessageBadge },
  {
    header: "Why",
    cell: ({ note, failure }) => (
      <p className="wrap-anywhere min-w-48 whitespace-normal py-2 text-[13px]">{note ?? failure}</p>
    ),
  },
  {
    header: "Actions",
    kind: "actions",
    cell: (message) => ["held", "waiting"].includes(message.status) && <Retry {...message} />,
  },
];

export function MessageTable(): ReactNode {
  const [status, setStatus] = useState<MessageStatus>();
  return (
    <Card
      flush
      title="Messages"
      actions={<StatusFilter options={messageStatus.options} onChange={setStatus} />}
    >
      <Messages key={status} status={status} />
    </Card>
  );
}

function Messages({ status }: { status?: MessageStatus }): ReactNode {
  const list = useCursorList("GET /api/v1/bridge/messages", { query: { status } });
  return (
    <PagedTable
      label="Messages"
      columns={columns}
      list={list}
      rowKey={({ id }) => id}
      empty={<Empty icon={Inbox} title="No messages" />}
    />
  );
}

function Retry({ id, failure, status }: BridgeMessage): ReactNode {
  const abortTo = useUser()?.address;
  const { mutate, isPending } = useApiWrite("POST /api/v1/bridge/messages/:id/retry");
  const retry = (body: Partial<MessageRetry>): void =>
    mutate({ params: { id }, body }, { onError: ({ message }) => toast.error(message) });
  return (
    <span className="inline-flex gap-1.5">
      <Button size="small" disabled={isPending} onClick={() => retry({})}>
        Retry
      </Button>
      <Button
        size="small"
        disabled={isPending}
        onClick={() => retry(failure ? { withoutCall: true } : { refund: true })}
      >
        {failure ? "Refund with no call" : "Refund"}
      </Button>
      {failure && status === "held" && (
        <Button size="small" disabled={isPending} onClick={() => retry({ abortTo })}>
          Refund, or else pay me
        </Button>
      )}
    </span>
  );
}
