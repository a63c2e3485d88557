"use client";

import { Dices } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/data/api.ts";
import { useCursorList } from "@/components/data/use-api-list.ts";
import { Badge, type Tone } from "@/components/ui/badge.tsx";
import { Button } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { Dialog } from "@/components/ui/dialog.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { Hex } from "@/components/ui/hex.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { PagedTable } from "@/components/ui/paged-table.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import type { Column } from "@/components/ui/table.tsx";
import { Time } from "@/components/ui/time.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import type { RandomRequest } from "@/lib/protocol/api/randomness.ts";
import type { SubscriptionProps } from "./use-randomness.ts";

const tones: Record<RandomRequest["status"], Tone> = { waiting: "accent", delivered: "good", refused: "bad" };

const WORDS_IN_ROW = 2;

export function RequestTable({ coordinator: { chainId }, subscription }: SubscriptionProps): ReactNode {
  const query = { chainId, subscription: subscription.id };
  const list = useCursorList("GET /api/v1/randomness/requests", { query }, { live: true });
  const columns: Column<RandomRequest>[] = [
    { header: "Request", cell: ({ id }) => <Hex value={id} what="request id" /> },
    { header: "Consumer", cell: ({ consumer }) => <OnChain chainId={chainId} value={consumer} /> },
    { header: "Status", cell: (request) => <Status {...request} /> },
    {
      header: "Words",
      cell: ({ words }) => (
        <span className="flex items-center gap-2 text-muted">
          {words.slice(0, WORDS_IN_ROW).map((word) => (
            <Hex key={word} value={word} what="word" />
          ))}
          {words.length > WORDS_IN_ROW && `and ${words.length - WORDS_IN_ROW} more`}
        </span>
      ),
    },
    {
      header: "Actions",
      kind: "actions",
      cell: (request) =>
        request.answeredIn && (
          <Dialog
            trigger={<Button size="small">Show proof</Button>}
            title="The proof"
            description="One key gives one output for a seed and the hash of the request's block. Each word is the hash of that output and its place."
          >
            <Proof chainId={chainId} request={request} />
          </Dialog>
        ),
    },
  ];
  return (
    <Card flush title="Requests">
      <PagedTable
        label="Requests"
        columns={columns}
        list={list}
        rowKey={({ id }) => id}
        empty={<Empty icon={Dices} title="No requests yet" />}
      />
    </Card>
  );
}

function Status({ status, deadline, expired }: RandomRequest): ReactNode {
  return (
    <span className="flex items-center gap-2">
      <Badge tone={expired ? "bad" : tones[status]}>{expired ? "expired" : status}</Badge>
      {deadline && (
        <span className="whitespace-nowrap text-[13px] text-muted">
          {expired ? "on" : "until"} <Time iso={deadline} />
        </span>
      )}
    </span>
  );
}

function Proof({
  chainId,
  request: { id, requestedIn, answeredIn },
}: {
  chainId: number;
  request: RandomRequest;
}): ReactNode {
  const { data, error } = useApi("GET /api/v1/randomness/requests/:id/proof", {
    params: { id },
    query: { chainId },
  });
  if (!data) return error ? <ErrorNotice error={error} /> : <Skeleton />;
  const { publicKey, gamma, verified } = data;
  const values = {
    "Public key, x": publicKey[0],
    "Public key, y": publicKey[1],
    Seed: data.preSeed,
    "Block hash": data.blockHash,
    "Gamma, x": gamma[0],
    "Gamma, y": gamma[1],
    c: data.c,
    s: data.s,
    Output: data.output,
  };
  return (
    <div className="flex flex-col gap-5">
      <Notice tone={verified ? "good" : "bad"}>
        {verified
          ? "The coordinator accepted this proof, and this server checked it again."
          : "This server could not confirm the proof in that transaction."}
      </Notice>
      <Facts
        facts={{
          ...Object.fromEntries(
            Object.entries(values).map(([label, value]) => [
              label,
              <Hex key={label} value={value} what={label.toLowerCase()} />,
            ]),
          ),
          "Requested in": <OnChain chainId={chainId} value={requestedIn} />,
          "Answered in": answeredIn && <OnChain chainId={chainId} value={answeredIn} />,
        }}
      />
    </div>
  );
}
