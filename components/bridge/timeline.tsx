"use client";

import { useQuery } from "@tanstack/react-query";
import { CircleCheck, CircleDashed, CirclePause, CircleX, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { type Hex, parseEventLogs } from "viem";
import { getTransactionReceipt } from "viem/actions";
import { useConfig } from "wagmi";
import { useApi } from "@/components/data/api.ts";
import { useChain, useSettings } from "@/components/data/settings.ts";
import { ButtonLink } from "@/components/ui/button.tsx";
import { Card } from "@/components/ui/card.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { WithLocalTimes } from "@/components/ui/time.tsx";
import { OnChain } from "@/components/web3/on-chain.tsx";
import { shortAddress } from "@/lib/protocol/address.ts";
import { type BridgeMessage, SENDING_EVENTS } from "@/lib/protocol/api/bridge.ts";
import { gatewayAbi } from "@/lib/protocol/generated/gateway.abi.ts";
import { awaitsFinality, MessageAmount, MessageBadge } from "./message-labels.tsx";

const stepIcons = {
  done: <CircleCheck className="text-good" />,
  failed: <CircleX className="text-bad" />,
  held: <CirclePause className="text-warn" />,
  moving: <LoaderCircle className="animate-spin text-muted" />,
  upcoming: <CircleDashed className="text-muted" />,
};

type StepProps = {
  mark: keyof typeof stepIcons;
  title: string;
  note?: string | null;
  chainId?: number;
  hash?: Hex | null;
};

function Step({ mark, title, note, chainId, hash }: StepProps): ReactNode {
  return (
    <li className="flex gap-3 [&>svg]:mt-px [&>svg]:size-5 [&>svg]:shrink-0">
      {stepIcons[mark]}
      <div className="min-w-0">
        <p className="font-medium">{title}</p>
        {note && (
          <p className="wrap-anywhere text-[13px] text-muted">
            <WithLocalTimes text={note} />
          </p>
        )}
        {hash && chainId && <OnChain chainId={chainId} value={hash} />}
      </div>
    </li>
  );
}

/** Shows each bridge message of one transaction, from its deposit to its delivery or refund. */
export function Timeline({ transaction }: { transaction: Hex }): ReactNode {
  const { data, error } = useApi(
    "GET /api/v1/bridge/messages",
    { query: { transaction, pageSize: 200 } },
    { live: true },
  );
  return (
    <div className="flex flex-col gap-4">
      <h1 className="font-semibold text-2xl tracking-tight">Across the bridge</h1>
      <ErrorNotice error={error} />
      {data?.items.map((message) => (
        <MessageCard key={message.id} {...message} />
      ))}
      {data?.items.length === 0 && <Unconfirmed transaction={transaction} />}
      <ButtonLink href="/bridge">Back to the bridge</ButtonLink>
    </div>
  );
}

/** The server has not indexed this transaction yet, so this component asks each chain for its receipt. */
function Unconfirmed({ transaction: hash }: { transaction: Hex }): ReactNode {
  const [config, { chains }] = [useConfig(), useSettings()];
  const { data: sent } = useQuery({
    queryKey: ["deposit", hash],
    refetchInterval: 2_000,
    queryFn: () =>
      Promise.any(
        chains.map(async ({ id, name }) => ({
          id,
          name,
          ...(await getTransactionReceipt(config.getClient({ chainId: id }), { hash })),
        })),
      ).catch(() => null),
  });
  const hasMessage =
    sent && parseEventLogs({ abi: gatewayAbi, logs: sent.logs, eventName: [...SENDING_EVENTS] }).length > 0;
  return (
    <Card>
      <ol aria-label="Timeline" className="flex flex-col gap-4">
        {sent ? (
          <Step
            mark={hasMessage ? "done" : "failed"}
            title={hasMessage ? `Sent on ${sent.name}` : "It sent nothing to the bridge"}
            chainId={sent.id}
            hash={hash}
          />
        ) : (
          <Step
            mark="moving"
            title="Not in a block yet"
            note={`If this lasts, check ${shortAddress(hash)} in your wallet.`}
          />
        )}
        {hasMessage && (
          <Step
            mark="moving"
            title="Waiting for confirmations"
            note="The bridge takes it up once enough blocks have followed it. You can close this page."
          />
        )}
      </ol>
    </Card>
  );
}

function MessageCard(message: BridgeMessage): ReactNode {
  const { status, note, failure, chainId, toChainId, deliveryIn, refundIn, refundedTo } = message;
  const [from, to] = [useChain(chainId).name, useChain(toChainId).name];
  const pending = status === "held" || status === "waiting" ? "held" : "moving";
  const isConfirming = !deliveryIn && awaitsFinality(message);
  return (
    <Card>
      <div className="flex items-center justify-between gap-3">
        <h2 className="font-semibold text-lg">
          <MessageAmount {...message} />
        </h2>
        <MessageBadge {...message} />
      </div>
      <ol aria-label="Timeline" className="flex flex-col gap-4">
        <Step
          mark="done"
          title={`Sent on ${from}`}
          note={`From ${shortAddress(message.sender)} to ${shortAddress(message.receiver)}.`}
          chainId={chainId}
          hash={message.sentIn}
        />
        {isConfirming ? (
          <Step
            mark="moving"
            title={`Waiting for ${from} to make it final`}
            note={`${note} You can close this page.`}
          />
        ) : (
          <Step mark="done" title="Confirmed" />
        )}
        {deliveryIn ? (
          <Step
            mark={failure ? "failed" : "done"}
            title={`${failure ? "Not delivered" : "Delivered"} on ${to}`}
            note={failure}
            chainId={toChainId}
            hash={deliveryIn}
          />
        ) : isConfirming ? (
          <Step mark="upcoming" title={`Next, delivery on ${to}`} />
        ) : (
          <Step mark={pending} title={`On its way to ${to}`} note={note} />
        )}
        {refundedTo && (
          <Step
            mark="done"
            title={`Refunded on ${from}`}
            note={`To ${shortAddress(refundedTo)}${status === "aborted" ? ", its abort address" : ""}.`}
            chainId={chainId}
            hash={refundIn}
          />
        )}
        {failure && !refundedTo && status !== "failed" && (
          <Step mark={pending} title={`On its way back to ${from}`} note={note} />
        )}
      </ol>
    </Card>
  );
}
