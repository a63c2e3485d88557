"use client";

import { Hexagon } from "lucide-react";
import dynamic from "next/dynamic";
import { useRouter, useSearchParams } from "next/navigation";
import { Fragment, type ReactNode } from "react";
import { useApi } from "@/components/data/api.ts";
import { useChain } from "@/components/data/settings.ts";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { ChainSelect } from "@/components/web3/chain-field.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import type { Hub } from "@/lib/protocol/api/totems.ts";

const DeployHub = dynamic(async () => (await import("./deploy-hub.tsx")).DeployHub);

/** Gives a page the Totems hub of the chain in the URL, or else of the first chain. */
export function WithHub({ children }: { children(hub: Hub): ReactNode }): ReactNode {
  const router = useRouter();
  const chain = useChain(Number(useSearchParams().get("chain")) || undefined);
  const { data, error } = useApi("GET /api/v1/totem-hub", { query: { chainId: chain.id } });
  const isOperator = useUser()?.isOperator;
  return (
    <>
      <ChainSelect value={chain.id} onChange={(id) => router.replace(`?chain=${id}`)} />
      {!data && <Card>{error ? <ErrorNotice error={error} /> : <Skeleton />}</Card>}
      {data?.hub && <Fragment key={chain.id}>{children(data.hub)}</Fragment>}
      {data?.hub === null && (
        <Card flush>
          <Empty
            icon={Hexagon}
            title={`${chain.name} has no Totems hub yet`}
            action={isOperator && <DeployHub chainId={chain.id} />}
          >
            An operator deploys the hub, the market and six mods, once. It takes about twenty transactions,
            and can be resumed.
          </Empty>
        </Card>
      )}
    </>
  );
}
