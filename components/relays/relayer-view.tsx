"use client";

import { type ReactNode, useState } from "react";
import { z } from "zod";
import { useApi } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { ProblemList } from "@/components/problems/problem-list.tsx";
import { formatCount } from "@/components/ui/amount.tsx";
import { Button } from "@/components/ui/button.tsx";
import { DayChart } from "@/components/ui/day-chart.tsx";
import { ErrorNotice, Notice } from "@/components/ui/notice.tsx";
import { Stats } from "@/components/ui/stats.tsx";
import { ChainSelect } from "@/components/web3/chain-field.tsx";
import { TransactionDialog } from "@/components/web3/transaction-dialog.tsx";
import { batcherDeployment } from "@/lib/protocol/chain/batcher.ts";
import { RelayTable } from "./relay-table.tsx";
import { SenderTable } from "./sender-table.tsx";

export function RelayerView(): ReactNode {
  const [chosen, choose] = useState<number>();
  const { id: chainId, name, nativeCurrency } = useChain(chosen);
  const { data, error } = useApi("GET /api/v1/relayer", { query: { chainId } });
  const cost = (data?.days ?? []).reduce((total, day) => total + Number(day.cost), 0);

  const deployBatcher = (
    <TransactionDialog
      trigger={<Button size="small">Deploy it</Button>}
      title="Deploy the batcher"
      description="A small contract with no owner, which runs many authorizations in one transaction. A chain needs it once."
      chainId={chainId}
      schema={z.object({})}
      toCall={() => ({ ...batcherDeployment, abi: [] })}
      submit="Deploy"
      done="The batcher is deployed"
    />
  );

  return (
    <>
      <ProblemList except={data?.batcherDeployed === false ? data.pause : undefined} />
      <ChainSelect value={chainId} onChange={choose} />
      <ErrorNotice error={error} />
      {data?.batcherDeployed === false && (
        <Notice tone="warn" action={deployBatcher}>{`The relayer needs its batcher on ${name}.`}</Notice>
      )}
      <Stats
        stats={{
          Queued: data && formatCount(data.counts.queued),
          Submitted: data && formatCount(data.counts.submitted),
          Confirmed: data && formatCount(data.counts.confirmed),
          Failed: data && formatCount(data.counts.failed),
        }}
      />
      {data?.days.some(({ gas }) => gas > 0) && (
        <DayChart
          title="Gas spent"
          description={`About ${cost.toLocaleString("en-US", { maximumSignificantDigits: 3 })} ${nativeCurrency.symbol} in the last 14 days, which start at midnight UTC.`}
          days={data.days}
          series={{ gas: "Gas" }}
        />
      )}
      <SenderTable chainId={chainId} senders={data?.senders} />
      <RelayTable title="Queue and history" chainId={chainId} />
    </>
  );
}
