"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { useConnection } from "wagmi";
import { useApi } from "@/components/data/api.ts";
import { Card } from "@/components/ui/card.tsx";
import { PAGE_SIZE, Pager } from "@/components/ui/pager.tsx";
import { useCursor } from "@/components/ui/use-cursor.ts";
import { ChainName } from "@/components/wallet/on-chain.tsx";
import { crossingPath } from "@/lib/protocol/paths.ts";
import { Carried, MessageBadge } from "./message-words.tsx";

export function OwnMessages(): ReactNode {
  const sender = useConnection().address;
  const { cursor, pagerFor } = useCursor();
  const answer = useApi(
    "GET /api/v1/bridge/messages",
    { query: { sender, cursor, pageSize: PAGE_SIZE } },
    { enabled: Boolean(sender), paged: true },
  );
  if (!sender || !answer.data?.items.length) return null;
  return (
    <Card flush title="What you sent">
      <ul className="divide-y">
        {answer.data.items.map((message) => (
          <li key={message.id}>
            <Link
              href={crossingPath(message.sentIn)}
              className="flex items-center justify-between gap-3 px-5 py-3 -outline-offset-2 hover:bg-sunken"
            >
              <span className="min-w-0 truncate">
                <Carried {...message} /> to <ChainName chainId={message.toChainId} />
              </span>
              <MessageBadge {...message} />
            </Link>
          </li>
        ))}
      </ul>
      <Pager {...pagerFor(answer)} />
    </Card>
  );
}
