"use client";

import { Dices } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ContractLink } from "@/components/contracts/contract-link.tsx";
import { useChain } from "@/components/data/settings.ts";
import { Card } from "@/components/ui/card.tsx";
import { Empty } from "@/components/ui/empty.tsx";
import { Facts } from "@/components/ui/facts.tsx";
import { Hex } from "@/components/ui/hex.tsx";
import { ErrorNotice } from "@/components/ui/notice.tsx";
import { Page } from "@/components/ui/page.tsx";
import { Skeleton } from "@/components/ui/skeleton.tsx";
import { ChainSelect } from "@/components/web3/chain-field.tsx";
import { RequireAccess } from "@/components/web3/require-access.tsx";
import { useUser } from "@/components/web3/use-user.ts";
import { CoordinatorDialog } from "./coordinator-dialog.tsx";
import { DrawCost } from "./draw-cost.tsx";
import { ProverNotice } from "./prover-notice.tsx";
import { Subscriptions } from "./subscriptions.tsx";
import { useCoordinator } from "./use-randomness.ts";

export function RandomnessView(): ReactNode {
  const [chainId, setChainId] = useState(useChain().id);
  const isOperator = useUser()?.isOperator;
  const { data, error } = useCoordinator(chainId);
  const coordinator = data?.coordinator;
  return (
    <Page
      title="Randomness"
      description="Random words that come with a proof, for fair reveals and for contracts of your own."
      actions={<ChainSelect value={chainId} onChange={setChainId} />}
    >
      {!data && <Card>{error ? <ErrorNotice error={error} /> : <Skeleton />}</Card>}
      {coordinator === null && (
        <Card flush>
          <Empty
            icon={Dices}
            title="This network has no coordinator yet"
            action={isOperator && <CoordinatorDialog chainId={chainId} label="Name a coordinator" />}
          >
            An operator names Chainlink's here, once.
          </Empty>
        </Card>
      )}
      {coordinator && (
        <>
          <RequireAccess access="wallet">
            <Subscriptions key={chainId} coordinator={coordinator} />
          </RequireAccess>
          <Card
            title="Coordinator"
            actions={
              isOperator && !coordinator.selfHosted && <CoordinatorDialog chainId={chainId} label="Change" />
            }
          >
            <Facts
              facts={{
                Address: <ContractLink chainId={chainId} address={coordinator.address} kind="coordinator" />,
                "Key hash": <Hex value={coordinator.keyHash} what="key hash" />,
                "A fair draw needs": <DrawCost coordinator={coordinator} />,
              }}
            />
            <ProverNotice coordinator={coordinator} />
          </Card>
        </>
      )}
    </Page>
  );
}
