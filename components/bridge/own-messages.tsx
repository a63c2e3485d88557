"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useConnection } from "wagmi";
import { useCursorList } from "@/components/data/use-api-list.ts";
import { Card } from "@/components/ui/card.tsx";
import { Pager } from "@/components/ui/pager.tsx";
import { ChainName } from "@/components/web3/on-chain.tsx";
import { crossingPath } from "@/lib/protocol/paths.ts";
import { MessageAmount, MessageBadge } from "./message-labels.tsx";

export function OwnMessages(): ReactNode {
  const sender = useConnection().address;
  return sender ? <MessagesFrom key={sender} sender={sender} /> : null;
}

function MessagesFrom({ sender }: { sender: Address }): ReactNode {
  const list = useCursorList("GET /api/v1/bridge/messages", { query: { sender } });
  if (!list.items?.length) return null;
  return (
    <Card flush title="What you sent">
      <ul className="divide-y">
        {list.items.map((message) => (
          <li key={message.id}>
            <Link
              href={crossingPath(message.sentIn)}
              className="flex items-center justify-between gap-3 px-5 py-3 -outline-offset-2 hover:bg-sunken"
            >
              <span className="min-w-0 truncate">
                <MessageAmount {...message} /> to <ChainName chainId={message.toChainId} />
              </span>
              <MessageBadge {...message} />
            </Link>
          </li>
        ))}
      </ul>
      <Pager {...list.pager} />
    </Card>
  );
}
